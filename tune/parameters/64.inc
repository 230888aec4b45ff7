// Written by mpngcd-tune, with 64-bit limbs, on AMD EPYC (family 26, model 2).
// The thresholds were then moved, by benchmark, to where the optimum is flat.

[[maybe_unused]] constexpr Parameters kGenericParameters = {
    .hardware_division = 0,
    .division_gap = 6,
    .fold_1 = 8,
    .digit_sweep = kNever,
    .lehmer = 192,
    .lehmer_gcdext = 96,
    .half_gcd = 768,
    .half_gcd_leaf = 128,
    .digit_product = kNever,
    .karatsuba = 32,
    .transform_product = 768,
    .transform_matrix = 96,
    .barrett = 512,
    .hensel_block = kNever,
};

[[maybe_unused]] constexpr Parameters kX86_64Parameters = {
    .hardware_division = 1,
    .division_gap = 4,
    .fold_1 = 6,
    .digit_sweep = kNever,
    .lehmer = 128,
    .lehmer_gcdext = 48,
    .half_gcd = 1024,
    .half_gcd_leaf = 256,
    .digit_product = kNever,
    .karatsuba = 16,
    .transform_product = 1536,
    .transform_matrix = 96,
    .barrett = 512,
    .hensel_block = kNever,
};

[[maybe_unused]] constexpr Parameters kAvx2Parameters = {
    .hardware_division = 1,
    .division_gap = 8,
    .fold_1 = 6,
    .digit_sweep = kNever,
    .lehmer = 40,
    .lehmer_gcdext = 32,
    .half_gcd = 768,
    .half_gcd_leaf = 128,
    .digit_product = kNever,
    .karatsuba = 28,
    .transform_product = 224,
    .transform_matrix = 96,
    .barrett = 224,
    .hensel_block = 10,
    .split_division = 20,
    .vector_lehmer = 8,
};

[[maybe_unused]] constexpr Parameters kAvx512Parameters = {
    .hardware_division = 1,
    .division_gap = 8,
    .fold_1 = 6,
    .digit_sweep = 12,
    .lehmer = 192,
    .lehmer_gcdext = 160,
    .half_gcd = 1024,
    .half_gcd_leaf = 128,
    .digit_product = 12,
    .karatsuba = 192,
    .transform_product = 384,
    .transform_matrix = 96,
    .barrett = 352,
    .hensel_block = 10,
    .split_division = 20,
    .vector_lehmer = 8,
};

// Not measured: these come from the estimates in docs/aarch64.md.
[[maybe_unused]] constexpr Parameters kAarch64Parameters = {
    .hardware_division = 1,
    .division_gap = 6,
    .fold_1 = 16,
    .digit_sweep = kNever,
    .lehmer = 44,
    .lehmer_gcdext = 22,
    .half_gcd = 768,
    .half_gcd_leaf = 128,
    .digit_product = kNever,
    .karatsuba = 20,
    .transform_product = 448,
    .transform_matrix = 96,
    .barrett = 384,
    .hensel_block = kNever,
    .split_division = 24,
    .vector_lehmer = 8,
};

// Written by mpngcd-tune, with 32-bit limbs, on AMD EPYC (family 26, model 2).

[[maybe_unused]] constexpr Parameters kGenericParameters = {
    .hardware_division = 0,
    .division_gap = 4,
    .fold_1 = 12,
    .digit_sweep = kNever,
    .lehmer = 64,
    .lehmer_gcdext = 24,
    .half_gcd = 768,
    .half_gcd_leaf = 64,
    .digit_product = kNever,
    .karatsuba = 24,
    .transform_product = 768,
    .transform_matrix = 96,
    .barrett = 768,
    .hensel_block = kNever,
};

[[maybe_unused]] constexpr Parameters kK6Parameters = {
    .hardware_division = 0,
    .division_gap = 6,
    .fold_1 = 8,
    .digit_sweep = kNever,
    .lehmer = 64,
    .lehmer_gcdext = 24,
    .half_gcd = 384,
    .half_gcd_leaf = 64,
    .digit_product = kNever,
    .karatsuba = 24,
    .transform_product = 3072,
    .transform_matrix = 192,
    .barrett = 2048,
    .hensel_block = kNever,
};

[[maybe_unused]] constexpr Parameters kK7Parameters = {
    .hardware_division = 1,
    .division_gap = 4,
    .fold_1 = 8,
    .digit_sweep = kNever,
    .lehmer = 1,
    .lehmer_gcdext = 1,
    .half_gcd = 1024,
    .half_gcd_leaf = 128,
    .digit_product = kNever,
    .karatsuba = 24,
    .transform_product = 3072,
    .transform_matrix = 192,
    .barrett = 2048,
    .hensel_block = kNever,
};

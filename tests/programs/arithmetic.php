<?php
// Debian's PHP loads its extensions with RTLD_DEEPBIND, which a plain preload cannot reach.
$a = gmp_pow(3, 4000) * 1001;
$b = gmp_pow(5, 2700) * 91;
echo gmp_gcd($a, $b), " ", gmp_gcdext($a, $b)["g"], " ", gmp_jacobi($a + 1, $b) ** 2, "\n";

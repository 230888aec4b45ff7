<?php
// Multiples of a point on y^2 = x^3 + 7 modulo a 256-bit prime, with an inverse for each addition.

$p = gmp_pow(2, 256) - gmp_pow(2, 32) - 977;
// The point with x = 1. As p is 3 mod 4, one power gives the square root.
[$x1, $y1] = [gmp_init(1), gmp_powm(8, ($p + 1) / 4, $p)];

$slope = 3 * gmp_invert(2 * $y1, $p) % $p;
[$x, $y] = [$x1, $y1];
for ($k = 2; $k <= 300000; $k++) {
    $x = ($slope * $slope - $x - $x1) % $p;
    $y = ($slope * ($x1 - $x) - $y1) % $p;
    $slope = ($y - $y1) * gmp_invert($x - $x1, $p) % $p;
}
echo $x, "\n", $y, "\n";

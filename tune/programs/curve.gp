\\ The multiples of a point on an elliptic curve over the rationals.
E = ellinit([0, 0, 1, -1, 0]);
P = [0, 0];
Q = P;
for (k = 2, 640, Q = elladd(E, Q, P));
print(denominator(Q[1]) % 1000003);
quit

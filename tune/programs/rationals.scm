;; Bernoulli numbers by the Akiyama-Tanigawa table, then a rational map iterated exactly.
(define (bernoulli n)
  (let ((row (make-vector (+ n 1))))
    (do ((m 0 (+ m 1))) ((> m n) (vector-ref row 0))
      (vector-set! row m (/ 1 (+ m 1)))
      (do ((j m (- j 1))) ((< j 1))
        (vector-set! row (- j 1) (* j (- (vector-ref row (- j 1)) (vector-ref row j))))))))

(define (logistic x steps)
  (if (zero? steps) x (logistic (* 7/2 x (- 1 x)) (- steps 1))))

(display (list (denominator (bernoulli 500))
               (modulo (numerator (logistic 1/3 19)) 1000003)))
(newline)

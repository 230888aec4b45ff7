;; Counts the real roots of a polynomial by its Sturm sequence over the rationals.
;; A polynomial is the list of its coefficients, from the leading one.
(defparameter *degree* 44)

(defun coefficients (count)
  (loop repeat count
        for state = 1 then (mod (* state 48271) 2147483647)
        collect (- (mod state 1999) 999)))

(defun derivative (p)
  (loop for c in p for power downfrom (1- (length p)) above 0 collect (* c power)))

(defun remainder (p q)
  (loop while (>= (length p) (length q))
        do (let ((factor (/ (first p) (first q))) (tail (rest q)))
             (setf p (mapcar (lambda (c) (if tail (- c (* factor (pop tail))) c)) (rest p)))))
  (member-if-not #'zerop p))

(defun sturm (p q)
  (if q (cons p (sturm q (mapcar #'- (remainder p q)))) (list p)))

(defun sign-changes (values)
  (count-if #'minusp (mapcar (lambda (x y) (* (signum x) (signum y))) values (rest values))))

(let* ((p (coefficients (1+ *degree*)))
       (chain (sturm p (derivative p))))
  (format t "~d ~d~%"
          (- (sign-changes (mapcar (lambda (q) (* (first q) (expt -1 (1- (length q))))) chain))
             (sign-changes (mapcar #'first chain)))
          (mod (numerator (first (first (last chain)))) 1000003)))

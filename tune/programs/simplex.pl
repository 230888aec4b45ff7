% A dense linear program with random coefficients, in SWI-Prolog's simplex library.
:- use_module(library(simplex)).
:- initialization(main, main).

size(70).

term(Index, Coefficient*x(Index)) :- random_between(1, 999, Coefficient).

form(Terms) :- size(Size), numlist(1, Size, Indices), maplist(term, Indices, Terms).

add_constraint(_, State0, State) :-
    form(Terms),
    random_between(90000, 99999, Bound),
    constraint(Terms =< Bound, State0, State).

main :-
    set_random(seed(1)),
    size(Size),
    numlist(1, Size, Rows),
    gen_state(Empty),
    foldl(add_constraint, Rows, Empty, Problem),
    form(Objective),
    maximize(Objective, Problem, Solved),
    objective(Solved, Value),
    writeln(Value).

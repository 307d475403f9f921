\Problem name: WORKSHOP
\ The model of workshop.mps, in LP format.
Maximize
 profit: 90 tables + 30 chairs + 40 shelves
Subject To
 wood:   20 tables + 5 chairs +   8 shelves <= 400
 labour:  4 tables + 2 chairs +   2 shelves <= 130
 finish:  2 tables +   chairs + 0.5 shelves <= 50
 sets:   -2 tables +   chairs               >= 0
Bounds
 shelves <= 20
End

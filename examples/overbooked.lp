\Problem name: OVERBOOKED
\ The workshop, with an order that it cannot fill. fastlp solve names the conflict.
Maximize
 profit: 90 tables + 30 chairs + 40 shelves
Subject To
 wood:   20 tables + 5 chairs +   8 shelves <= 400
 labour:  4 tables + 2 chairs +   2 shelves <= 130
 finish:  2 tables +   chairs + 0.5 shelves <= 50
 sets:   -2 tables +   chairs               >= 0
Bounds
 tables >= 13
 shelves <= 20
End

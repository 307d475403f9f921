\Problem name: plan
Maximize
 obj: + 3 x + 2 é - e + 0.5 a|b + 0 constant + 7.5
Subject To
 wood: + x + é + e <= 4
 time: + x + 3 é >= 1
 time~upper: + x + 3 é <= 6
 e1: + é - a|b = 3
 spare: + 0.1 x + constant <= 1e+30
Bounds
 0 <= x <= 3
 é free
 -3 <= e <= 2
 -inf <= a|b <= -1
 constant = 1
End

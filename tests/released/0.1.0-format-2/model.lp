\Problem name: plan
\ The objective's constant is the cost of the fixed column constant_2
Maximize
 obj: + 3 x + 2 é - _e + 0.5 a_b + 0 constant + 7.5 constant_2
Subject To
 wood: + x + é + _e <= 4
 time: + x + 3 é >= 1
 time~upper: + x + 3 é <= 6
 _e1: + é - a_b = 3
 spare: + 0.1 x + constant <= 1e+30
Bounds
 0 <= x <= 3
 é free
 -3 <= _e <= 2
 -inf <= a_b <= -1
 constant = 1
 constant_2 = 1
End

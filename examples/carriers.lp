\Problem name: Carriers
\ Two variables, so it can be drawn: fastlp solve carriers.lp --rule bland --plot path.png
Maximize
 profit: 15 small + 25 large
Subject To
 hours:    small +   large <= 450
 frames:             large <= 300
 steel:  4 small + 5 large <= 2000
 wheels:   small           <= 350
End

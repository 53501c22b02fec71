// func callDeep()
TEXT ·callDeep(SB), 0, $16777216-0
	RET

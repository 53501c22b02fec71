package sheet

type function struct {
	name      string
	arguments int // if their number is fixed; otherwise the formula gives it
}

// xlsFunctions are the statistical functions and the other usual ones, by their index (MS-XLS, Ftab).
var xlsFunctions = map[int]function{
	0: {"COUNT", 0}, 1: {"IF", 0}, 2: {"ISNA", 1}, 3: {"ISERROR", 1}, 4: {"SUM", 0}, 5: {"AVERAGE", 0}, 6: {"MIN", 0},
	7: {"MAX", 0}, 8: {"ROW", 0}, 9: {"COLUMN", 0}, 10: {"NA", 0}, 11: {"NPV", 0}, 12: {"STDEV", 0}, 15: {"SIN", 1},
	16: {"COS", 1}, 17: {"TAN", 1}, 18: {"ATAN", 1}, 19: {"PI", 0}, 20: {"SQRT", 1}, 21: {"EXP", 1}, 22: {"LN", 1},
	23: {"LOG10", 1}, 24: {"ABS", 1}, 25: {"INT", 1}, 26: {"SIGN", 1}, 27: {"ROUND", 2}, 28: {"LOOKUP", 0}, 29: {"INDEX", 0},
	31: {"MID", 3}, 32: {"LEN", 1}, 33: {"VALUE", 1}, 34: {"TRUE", 0}, 35: {"FALSE", 0}, 36: {"AND", 0}, 37: {"OR", 0},
	38: {"NOT", 1}, 39: {"MOD", 2}, 42: {"DAVERAGE", 3}, 45: {"DSTDEV", 3}, 46: {"VAR", 0}, 48: {"TEXT", 2}, 49: {"LINEST", 0},
	50: {"TREND", 0}, 63: {"RAND", 0}, 64: {"MATCH", 0}, 65: {"DATE", 3}, 66: {"TIME", 3}, 67: {"DAY", 1}, 68: {"MONTH", 1},
	69: {"YEAR", 1}, 74: {"NOW", 0}, 76: {"ROWS", 1}, 78: {"OFFSET", 0}, 83: {"TRANSPOSE", 1}, 100: {"CHOOSE", 0},
	101: {"HLOOKUP", 0}, 102: {"VLOOKUP", 0}, 109: {"LOG", 0}, 115: {"LEFT", 0}, 116: {"RIGHT", 0}, 118: {"TRIM", 1},
	120: {"SUBSTITUTE", 0}, 126: {"ISERR", 1}, 127: {"ISTEXT", 1}, 128: {"ISNUMBER", 1}, 129: {"ISBLANK", 1},
	148: {"INDIRECT", 0}, 169: {"COUNTA", 0}, 183: {"PRODUCT", 0}, 193: {"STDEVP", 0}, 194: {"VARP", 0}, 197: {"TRUNC", 0},
	212: {"ROUNDUP", 2}, 213: {"ROUNDDOWN", 2}, 216: {"RANK", 0}, 221: {"TODAY", 0}, 227: {"MEDIAN", 0}, 228: {"SUMPRODUCT", 0},
	269: {"AVEDEV", 0}, 274: {"CHIDIST", 2}, 275: {"CHIINV", 2}, 277: {"CONFIDENCE", 3}, 281: {"FDIST", 3}, 282: {"FINV", 3},
	293: {"NORMDIST", 4}, 294: {"NORMSDIST", 1}, 295: {"NORMINV", 3}, 296: {"NORMSINV", 1}, 301: {"TDIST", 3},
	307: {"CORREL", 2}, 308: {"COVAR", 2}, 309: {"FORECAST", 3}, 310: {"FTEST", 2}, 311: {"INTERCEPT", 2}, 312: {"PEARSON", 2},
	313: {"RSQ", 2}, 314: {"STEYX", 2}, 315: {"SLOPE", 2}, 316: {"TTEST", 4}, 318: {"DEVSQ", 0}, 319: {"GEOMEAN", 0},
	320: {"HARMEAN", 0}, 321: {"SUMSQ", 0}, 322: {"KURT", 0}, 323: {"SKEW", 0}, 325: {"LARGE", 2}, 326: {"SMALL", 2},
	327: {"QUARTILE", 2}, 328: {"PERCENTILE", 2}, 330: {"MODE", 0}, 331: {"TRIMMEAN", 2}, 332: {"TINV", 2},
	336: {"CONCATENATE", 0}, 337: {"POWER", 2}, 344: {"SUBTOTAL", 0}, 345: {"SUMIF", 0}, 346: {"COUNTIF", 2},
	347: {"COUNTBLANK", 1}, 361: {"AVERAGEA", 0}, 362: {"MAXA", 0}, 363: {"MINA", 0}, 364: {"STDEVPA", 0}, 365: {"VARPA", 0},
	366: {"STDEVA", 0}, 367: {"VARA", 0},
}

// xlsFunction takes any other function to have one argument. If it has more they
// are spelt before it, so the formula still shows all the cells that it draws on.
func xlsFunction(index int) function {
	if f, ok := xlsFunctions[index]; ok {
		return f
	}
	return function{unspelt, 1}
}

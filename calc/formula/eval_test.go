package formula

import (
	"math"
	"regexp"
	"testing"
)

func at(x, y float64) func(string) (float64, bool) {
	return func(name string) (float64, bool) {
		v, ok := map[string]float64{"x": x, "y": y}[name]
		return v, ok
	}
}

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-14*math.Abs(want) }

// Oracle: arithmetic by hand, with x = 3 and y = −2.
func TestEval(t *testing.T) {
	for source, want := range map[string]float64{
		"-x^2": -9, "(-x)^2": 9, "2^3^2": 512, "2^-1": 0.5, "2^-1*4": 2, "2^-y^2": 0.0625, "-2^-2": -0.25,
		"1/2": 0.5, "010": 10, "09": 9, ".5 + 5.": 5.5, "1e−3": 0.001, "2E+2": 200,
		"100000000000000000000 * 10": 1e21,
		"8/4/2":                      1, "8-4-2": 2, "2+3*4": 14, "x - -y": 1, "+x*-y": 6, "y^3": -8, "0^0": 1,
		"x×2 − y·4": 14, "\tx\n+\u00a01": 4,
		"sqrt(16) + abs(y)": 6, "ln(exp(2))": 2, "log10(1000)": 3, "sin(pi/6)": 0.5, "cos(pi)": -1,
		"min(x, y, 0)": -2, "max(x, 7, y)": 7, "max(0,5)": 5,
	} {
		if got, err := mustParse(t, source).Eval(at(3, -2)); err != nil || !near(got, want) {
			t.Errorf("%s = %v, %v; want %v", source, got, err, want)
		}
	}
}

func TestEvalFails(t *testing.T) {
	for source, want := range map[string]Error{
		"x + X":       {UnknownName, "X", 4},
		"1/x":         {DivisionByZero, "/", 1},
		"x/x":         {DivisionByZero, "/", 1},
		"1/(1/x)":     {DivisionByZero, "/", 4},
		"x^-1":        {DivisionByZero, "^", 1},
		"sqrt(x-1)":   {OutOfDomain, "sqrt", 0},
		"ln(x)":       {OutOfDomain, "ln", 0},
		"log10(x-1)":  {OutOfDomain, "log10", 0},
		"(x-8)^(1/3)": {OutOfDomain, "^", 5},
		"exp(1000)":   {Overflow, "exp", 0},
		"1e200×1e200": {Overflow, "×", 5},
		"min(1, y)":   {Overflow, "y", 7},
	} {
		_, err := mustParse(t, source).Eval(at(0, math.Inf(1)))
		wantError(t, source, err, want)
	}
	_, err := mustParse(t, "x").Eval(nil)
	wantError(t, "no lookup", err, Error{UnknownName, "x", 0})
	_, err = new(Formula).Eval(nil)
	wantError(t, "zero Formula", err, Error{Kind: Syntax})
}

// Oracle: differentiation by hand. NaN marks a derivative that does not exist.
func TestDerivative(t *testing.T) {
	none := math.NaN()
	for _, c := range []struct {
		source       string
		x, y, dx, dy float64
	}{
		{"x*y - x + 4", 3, 2, 1, 3},
		{"-x/y", 3, 2, -0.5, 0.75},
		{"x/y", 0, 2, 0.5, 0},
		{"x^y", 2, 3, 12, 8 * math.Ln2},
		{"x^x", 2, 0, 4 * (1 + math.Ln2), 0},
		{"x^2 + y^1", 0, 0, 0, 1},
		{"x^0", 0, 0, 0, 0},
		{"x^3 + y^-1", -2, -2, 12, -0.25},
		{"x^y", -2, 2, -4, none},
		{"x^y", 0, 2, 0, 0},
		{"x^0.5", 0, 0, none, 0},
		{"sqrt(x) + ln(y)", 4, 5, 0.25, 0.2},
		{"exp(2*x) + log10(y)", 1, 10, 2 * math.E * math.E, 0.1 * math.Log10E},
		{"sin(x) + cos(y)", math.Pi / 3, math.Pi / 6, 0.5, -0.5},
		{"sqrt(x) + y", 0, 1, none, 1},
		{"y*sqrt(x)", 0, 0, 0, 0},
		{"sqrt(x)*sqrt(x)", 0, 0, none, 0},
		{"sqrt(x^2 + y^2)", 0, 0, none, none},
		{"abs(x) + abs(y)", -1, 0, -1, none},
		{"abs(x^2) + y*abs(y)", 0, 0, 0, 0},
		{"min(x, 2*y)", 3, 1, 0, 2},
		{"max(x, y)", 1, 1, none, none},
		{"max(x, x)", 1, 1, 1, 0},
		{"max(x, y, 5)", 1, 1, 0, 0},
		{"max(1, sqrt(x))", 0, 0, 0, 0},
	} {
		f := mustParse(t, c.source)
		for name, want := range map[string]float64{"x": c.dx, "y": c.dy} {
			got, err := f.Derivative(name, at(c.x, c.y))
			if math.IsNaN(want) {
				wantError(t, c.source, err, Error{NoDerivative, name, regexp.MustCompile(`\b` + name + `\b`).FindStringIndex(c.source)[0]})
			} else if err != nil || !near(got, want) {
				t.Errorf("∂(%s)/∂%s at %v, %v = %v, %v; want %v", c.source, name, c.x, c.y, got, err, want)
			}
		}
	}
}

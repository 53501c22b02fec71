package formula

import (
	"math"
	"slices"
)

// Eval computes the formula with the values that lookup gives for its names;
// lookup may be nil if there are none. The result is finite, as is every step.
func (f *Formula) Eval(lookup func(name string) (float64, bool)) (float64, error) {
	return f.EvalWith(lookup, nil)
}

// EvalWith is [Formula.Eval] with the caller's own addition, which also serves
// for subtraction: one that rounds as on paper, for example. Nil means +.
func (f *Formula) EvalWith(lookup func(name string) (float64, bool), add func(a, b float64) float64) (float64, error) {
	result, err := f.eval(evaluation{lookup: lookup, add: add})
	return result.value, err
}

type evaluation struct {
	lookup   func(name string) (float64, bool)
	add      func(a, b float64) float64
	variable string // of the derivative, if one is wanted
}

// Derivative computes the exact partial derivative with respect to a name, by
// dual numbers. It is 0 for a name that the formula lacks. Where the slope is
// infinite or differs on the two sides, as for sqrt(x) and abs(x) at 0, the error
// is [NoDerivative]; derivatives with respect to other names are not affected.
func (f *Formula) Derivative(name string, lookup func(name string) (float64, bool)) (float64, error) {
	result, err := f.eval(evaluation{lookup: lookup, variable: name})
	if err != nil {
		return 0, err
	}
	if !finite(result.slope) {
		return 0, f.firstUses[slices.Index(f.names, name)].fault(NoDerivative)
	}
	return result.slope + 0, nil // adding 0 turns −0 into 0
}

func (f *Formula) eval(e evaluation) (dual, error) {
	if f.root == nil {
		return dual{}, &Error{Kind: Syntax}
	}
	return f.root.eval(e)
}

func (n *Node) eval(e evaluation) (dual, error) {
	switch n.op {
	case Number, Pi:
		return dual{value: n.value}, nil
	case Name:
		return n.evalName(e.lookup, e.variable)
	}
	result, err := n.operands[0].eval(e)
	if err != nil {
		return dual{}, err
	}
	if len(n.operands) == 1 {
		return n.step(result, dual{}, nil)
	}
	for _, operand := range n.operands[1:] {
		next, err := operand.eval(e)
		if err != nil {
			return dual{}, err
		}
		if result, err = n.step(result, next, e.add); err != nil {
			return dual{}, err
		}
	}
	return result, nil
}

func (n *Node) evalName(lookup func(string) (float64, bool), variable string) (dual, error) {
	if lookup == nil {
		return dual{}, n.fault(UnknownName)
	}
	switch value, ok := lookup(n.text); {
	case !ok:
		return dual{}, n.fault(UnknownName)
	case !finite(value):
		return dual{}, n.fault(Overflow)
	case n.text == variable:
		return dual{value: value, slope: 1, varies: true}, nil
	default:
		return dual{value: value}, nil
	}
}

// step applies the node's operation; one with a single operand ignores b.
func (n *Node) step(a, b dual, add func(a, b float64) float64) (dual, error) {
	value := n.op.apply(a.value, b.value)
	if add != nil && n.op == Add {
		value = add(a.value, b.value)
	} else if add != nil && n.op == Subtract {
		value = add(a.value, -b.value)
	}
	switch {
	case finite(value):
		return n.op.differentiate(a, b, value), nil
	case n.op == Divide && b.value == 0, n.op == Power && a.value == 0:
		return dual{}, n.fault(DivisionByZero)
	case math.IsNaN(value), n.op == Ln, n.op == Log10:
		return dual{}, n.fault(OutOfDomain)
	}
	return dual{}, n.fault(Overflow)
}

func (op Op) apply(a, b float64) float64 {
	switch op {
	case Negate:
		return -a
	case Add:
		return a + b
	case Subtract:
		return a - b
	case Multiply:
		return a * b
	case Divide:
		return a / b
	case Power:
		return power(a, b)
	case Min:
		return min(a, b)
	case Max:
		return max(a, b)
	}
	return unary[op](a)
}

func power(base, exponent float64) float64 {
	if exponent == 2 {
		return base * base
	}
	return math.Pow(base, exponent)
}

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

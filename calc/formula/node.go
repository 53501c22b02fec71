package formula

import (
	"math"
	"slices"
)

// Op is what a [Node] does. An operator or function is spelt as in a formula.
type Op string

// The leaves.
const (
	Number Op = "number"
	Name   Op = "name"
	Pi     Op = "pi"
)

// The operators. Negate has one operand and the others two.
const (
	Negate   Op = "negate"
	Add      Op = "+"
	Subtract Op = "-"
	Multiply Op = "*"
	Divide   Op = "/"
	Power    Op = "^"
)

// The functions. Min and Max have two or more operands and the others one.
const (
	Sqrt  Op = "sqrt"
	Exp   Op = "exp"
	Ln    Op = "ln"
	Log10 Op = "log10"
	Abs   Op = "abs"
	Sin   Op = "sin"
	Cos   Op = "cos"
	Min   Op = "min"
	Max   Op = "max"
)

var unary = map[Op]func(float64) float64{
	Sqrt: math.Sqrt, Exp: math.Exp, Ln: math.Log, Log10: math.Log10, Abs: math.Abs, Sin: math.Sin, Cos: math.Cos,
}

func (op Op) isFunction() bool { return unary[op] != nil || op.variadic() }

func (op Op) variadic() bool { return op == Min || op == Max }

// A Node is a read-only view of one operation of a formula, for typesetting.
// Brackets and plus signs before a value leave no node.
type Node struct {
	token
	operands []*Node
	column   int // of a Name: its place in Formula.Names
}

// Op returns the node's operation.
func (n *Node) Op() Op { return n.op }

// Text returns the name, number, operator or function as it was typed.
func (n *Node) Text() string { return n.text }

// Value returns the value of a [Number], which is never negative, or of [Pi].
func (n *Node) Value() float64 { return n.value }

// Operands returns the operands from left to right.
func (n *Node) Operands() []*Node { return slices.Clone(n.operands) }

// NeedsBrackets reports whether operand i must be bracketed when fractions are
// stacked, exponents are raised and functions enclose their own arguments.
func (n *Node) NeedsBrackets(i int) bool {
	if i < 0 || i >= len(n.operands) {
		return false
	}
	operand := n.operands[i]
	isSum := operand.op == Add || operand.op == Subtract
	switch n.op {
	case Negate:
		return isSum || operand.startsWithMinus()
	case Add:
		return i == 1 && operand.startsWithMinus()
	case Subtract:
		return i == 1 && (isSum || operand.startsWithMinus())
	case Multiply:
		return isSum || i == 1 && operand.startsWithMinus()
	case Power:
		return i == 0 && len(operand.operands) > 0 && !operand.op.isFunction()
	}
	return false
}

func (n *Node) startsWithMinus() bool {
	switch n.op {
	case Add, Subtract, Multiply:
		return !n.NeedsBrackets(0) && n.operands[0].startsWithMinus()
	}
	return n.op == Negate
}

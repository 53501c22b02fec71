package formula

import (
	"math"
	"slices"
)

// A Block evaluates a formula for many sets of values at once, an operation at
// a time. It reuses its working memory, so each goroutine needs its own.
type Block struct {
	formula *Formula
	scratch [][]float64 // a column for each pending right-hand operand
}

// Compile returns a new [Block] for the formula.
func (f *Formula) Compile() *Block { return &Block{formula: f} }

// Eval fills results from columns, which follow the order of [Formula.Names]
// and must not overlap results. A result is that of [Formula.Eval], or NaN where
// that fails or where a column is missing or too short. A few hundred results
// at a time are fastest.
func (b *Block) Eval(results []float64, columns [][]float64) {
	short := func(column []float64) bool { return len(column) < len(results) }
	if b.formula == nil || b.formula.root == nil || len(columns) < len(b.formula.names) || slices.ContainsFunc(columns, short) {
		fill(results, math.NaN())
		return
	}
	for i, v := range b.eval(b.formula.root, results, columns, 0) {
		results[i] = v + taint(v)
	}
}

// eval returns the node's column: that of a name itself, or else out.
func (b *Block) eval(n *Node, out []float64, columns [][]float64, depth int) []float64 {
	switch n.op {
	case Number, Pi:
		fill(out, n.value)
		return out
	case Name:
		return columns[n.column][:len(out)]
	}
	left := b.eval(n.operands[0], out, columns, depth)
	if len(n.operands) == 1 {
		n.op.applyToColumn(out, left)
	}
	for _, operand := range n.operands[1:] {
		right := b.eval(operand, b.spare(depth, len(out)), columns, depth+1)
		n.op.applyToColumns(out, left, right)
		left = out
	}
	return out
}

func (b *Block) spare(depth, length int) []float64 {
	if depth == len(b.scratch) {
		b.scratch = append(b.scratch, nil)
	}
	b.scratch[depth] = slices.Grow(b.scratch[depth][:0], length)[:length]
	return b.scratch[depth]
}

func (op Op) applyToColumn(out, a []float64) {
	a = a[:len(out)]
	if op == Negate {
		for i := range out {
			out[i] = -a[i]
		}
		return
	}
	function := unary[op]
	for i := range out {
		out[i] = function(a[i]) + taint(a[i])
	}
}

func (op Op) applyToColumns(out, a, b []float64) {
	a, b = a[:len(out)], b[:len(out)]
	switch op {
	case Add:
		for i := range out {
			out[i] = a[i] + b[i]
		}
	case Subtract:
		for i := range out {
			out[i] = a[i] - b[i]
		}
	case Multiply:
		for i := range out {
			out[i] = a[i] * b[i]
		}
	case Divide:
		for i := range out {
			out[i] = a[i]/b[i] + taint(b[i])
		}
	default:
		for i := range out {
			out[i] = op.apply(a[i], b[i]) + taint(a[i]) + taint(b[i])
		}
	}
}

// taint is 0 for a finite v and NaN otherwise. Adding it keeps a failed step
// from vanishing in a later one, as in 1/(1/0), without a branch.
func taint(v float64) float64 { return v * 0 }

func fill(column []float64, v float64) {
	for i := range column {
		column[i] = v
	}
}

// Package formula parses, evaluates and differentiates the arithmetic of a
// measurement function.
//
// A formula has numbers, names, + - * / ^, round brackets, the constant pi and
// the functions sqrt, exp, ln, log10, abs, sin, cos (in radians), min and max
// (of two or more values). The signs −, × and · stand for - and *. As in print,
// -x^2 is -(x^2) and 2^3^2 is 2^(3^2). Every number is real, so 1/2 is 0.5.
//
// A name starts with a letter of any alphabet or an underscore, and may go on
// with digits, subscripts and dotted parts: V_0, ρ₂₀ and series.20.mean are each
// one name. The second and fourth parts may hold hyphens if another part follows,
// as in series.low-1.mean. Names are case-sensitive. Only pi is reserved: min is
// a function where a bracket follows it and a name elsewhere.
//
// Every failure is an [*Error].
package formula

import "slices"

// Limits on what [Parse] accepts.
const (
	MaxLength  = 2000 // characters
	MaxNesting = 50   // brackets open at once
)

// A Formula is a parsed expression, made by [Parse]. It never changes and is
// safe for concurrent use.
type Formula struct {
	source    string
	names     []string
	firstUses []token // of each name
	root      *Node
}

// String returns the formula as it was typed.
func (f *Formula) String() string { return f.source }

// Names returns the distinct names in order of first appearance.
func (f *Formula) Names() []string { return slices.Clone(f.names) }

// Root returns the operation that is carried out last.
func (f *Formula) Root() *Node { return f.root }

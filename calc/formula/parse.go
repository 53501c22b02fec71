package formula

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"
)

// Parse reads a formula in the grammar of the package comment.
func Parse(source string) (*Formula, error) {
	length := utf8.RuneCountInString(source)
	if length > MaxLength {
		return nil, &Error{Kind: TooLong, Offset: MaxLength}
	}
	tokens, err := scan([]rune(source))
	if err != nil {
		return nil, err
	}
	if err := checkBrackets(tokens); err != nil {
		return nil, err
	}
	b := builder{tokens: append(tokens, token{offset: length})}
	tree, err := parser.Parse(skeleton(tokens))
	if err != nil {
		var at file.Location
		if located := new(file.Error); errors.As(err, &located) {
			at = located.Location
		}
		return nil, b.tokenAt(at).fault(Syntax)
	}
	root, err := b.build(tree.Node)
	if err != nil {
		return nil, err
	}
	return &Formula{source: source, names: b.names, firstUses: b.firstUses, root: root}, nil
}

// skeleton writes each token as one character and a space, with x for every
// name and number. The parser of expr then settles precedence without meeting
// any of its own keywords or literals, and a position leads back to its token.
// The final bracket makes a formula that ends too soon fail past its last token.
func skeleton(tokens []token) string {
	var s strings.Builder
	s.WriteString("( ")
	for _, t := range tokens {
		switch t.op {
		case Number, Name, Pi:
			s.WriteString("x ")
		default:
			s.WriteString(string(t.op) + " ")
		}
	}
	return s.String() + ")"
}

// A builder turns the tree of a skeleton into nodes.
type builder struct {
	tokens    []token // the last one marks the end
	names     []string
	firstUses []token
}

func (b *builder) tokenAt(at file.Location) token {
	return b.tokens[min(max(at.From/2-1, 0), len(b.tokens)-1)]
}

func (b *builder) build(node ast.Node) (*Node, error) {
	t := b.tokenAt(node.Location())
	switch node := node.(type) {
	case *ast.IdentifierNode:
		return b.leaf(t), nil
	case *ast.UnaryNode:
		if t.op == Add {
			return b.build(node.Node)
		}
		t.op = Negate
		return b.branch(t, node.Node)
	case *ast.BinaryNode:
		return b.branch(t, node.Left, node.Right)
	case *ast.CallNode:
		return b.call(node)
	}
	return nil, t.fault(Syntax)
}

func (b *builder) leaf(t token) *Node {
	n := &Node{token: t}
	if t.op != Name {
		return n
	}
	if n.column = slices.Index(b.names, t.text); n.column < 0 {
		n.column = len(b.names)
		b.names, b.firstUses = append(b.names, t.text), append(b.firstUses, t)
	}
	return n
}

func (b *builder) call(node *ast.CallNode) (*Node, error) {
	at := node.Callee.Location()
	t := b.tokenAt(at)
	if t.op != Name { // 2(a + b) lacks its multiplication sign
		return nil, b.tokenAt(file.Location{From: at.From + 2}).fault(Syntax)
	}
	t.op = Op(t.text)
	if !t.op.isFunction() {
		return nil, t.fault(UnknownFunction)
	}
	if n := len(node.Arguments); n == 0 || t.op.variadic() != (n > 1) {
		return nil, t.fault(ArgumentCount)
	}
	return b.branch(t, node.Arguments...)
}

func (b *builder) branch(t token, operands ...ast.Node) (*Node, error) {
	n := &Node{token: t, operands: make([]*Node, len(operands))}
	for i, operand := range operands {
		var err error
		if n.operands[i], err = b.build(operand); err != nil {
			return nil, err
		}
	}
	return n, nil
}

package formula

import (
	"strings"
	"testing"
)

// typeset puts braces where a fraction bar or a raised exponent does the grouping.
func typeset(n *Node) string {
	var parts []string
	for i, operand := range n.Operands() {
		part := typeset(operand)
		if n.NeedsBrackets(i) {
			part = "(" + part + ")"
		}
		parts = append(parts, part)
	}
	switch n.Op() {
	case Number, Name, Pi:
		return n.Text()
	case Negate:
		return "-" + parts[0]
	case Divide:
		return "{{" + parts[0] + "}/{" + parts[1] + "}}"
	case Power:
		return parts[0] + "^{" + parts[1] + "}"
	case Subtract: // a hyphen would make a.b-c.d one name
		return strings.Join(parts, "−")
	case Add, Multiply:
		return strings.Join(parts, string(n.Op()))
	}
	return string(n.Op()) + "(" + strings.Join(parts, ", ") + ")"
}

func TestNeedsBrackets(t *testing.T) {
	for source, want := range map[string]string{
		"((a)+(b+c))":     "a+b+c",
		"a-(b-c)-(d*e)":   "a−(b−c)−d*e",
		"(a+b)*(c*d)":     "(a+b)*c*d",
		"(a+b)/(c*d)":     "{{a+b}/{c*d}}",
		"a*-b + (-c*d)":   "a*(-b)+(-c*d)",
		"a + (-b + c)":    "a+(-b+c)",
		"-(a+b) - -(-c)":  "-(a+b)−(-(-c))",
		"(-a)^2 + -(a^2)": "(-a)^{2}+(-a^{2})",
		"(a^b)^(c+d)":     "(a^{b})^{c+d}",
		"(a/b)^2":         "({{a}/{b}})^{2}",
		"ln((a+b))^2.50":  "ln(a+b)^{2.50}",
	} {
		if got := typeset(mustParse(t, source).Root()); got != want {
			t.Errorf("%s is set as %s, want %s", source, got, want)
		}
	}
}

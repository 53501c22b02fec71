package pdf

import (
	"github.com/ifv/ifv/reportgen/internal/document"
	"github.com/ifv/ifv/reportgen/internal/pdf/font"
	"github.com/ifv/ifv/reportgen/internal/pdf/typeset"
)

// Lacking returns the characters of a plain text for which [Render] would refuse it.
func Lacking(text string) (characters []Unprintable) {
	var setter typeset.Setter
	setter.Phrase(document.Plain(text), font.Regular)
	for _, missing := range setter.Missing {
		characters = append(characters, Unprintable(missing))
	}
	return characters
}

package pdf

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/pdf/typeset"
)

// An UnprintableError lists the characters of a document that the font lacks.
type UnprintableError struct{ Characters []Unprintable }

// Unprintable is a character that the font lacks, with the text around its first use.
type Unprintable typeset.Missing

// Message names the character and gives the remedy.
func (u Unprintable) Message() locales.Message {
	harmless := func(r rune) rune {
		if unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}
	return locales.Msg("pdf.unprintable").Text("Character", string(harmless(u.Rune))).
		Text("Code", fmt.Sprintf("%U", u.Rune)).Text("Context", strings.Map(harmless, u.Context))
}

func (e *UnprintableError) Error() string { return locales.English().Explain(e) }

// Unwrap returns one message for each character.
func (e *UnprintableError) Unwrap() []error {
	messages := make([]error, len(e.Characters))
	for i, u := range e.Characters {
		messages[i] = u.Message()
	}
	return messages
}

func unprintable(setter *typeset.Setter) error {
	if len(setter.Missing) == 0 {
		return nil
	}
	e := &UnprintableError{}
	for _, missing := range setter.Missing {
		e.Characters = append(e.Characters, Unprintable(missing))
	}
	return e
}

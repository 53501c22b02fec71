package compose

import (
	"slices"

	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/document"
)

// ofAllScopes gives what pick words for the report or, if it has scopes, each thing
// that it words for any, followed by those scopes unless they are all.
func (c *composer) ofAllScopes(pick func() []text) []text {
	if c.a.Scopes == nil {
		return pick()
	}
	return c.withScopes(c.fromEach(c.a.Scopes, pick))
}

func (c *composer) withScopes(sayings []saying) []text {
	return each(alikeIn(sayings, func(s saying) text { return s.sentence }), func(alike []saying) text {
		if scopes := scopesOf(alike); len(scopes) < len(c.a.Scopes) {
			return c.among(scopes).Bold() + ": " + alike[0].sentence
		}
		return alike[0].sentence
	})
}

// factsAcross are the scopes' facts, with a line for each value that only some have.
func (c *composer) factsAcross() facts {
	var names []text
	values := map[text][]saying{}
	for _, scope := range c.a.Scopes {
		c.within(scope, func() {
			next := 0
			for _, fact := range c.methodFacts() {
				name := fact.Cells[0].Text
				if values[name] == nil {
					names = slices.Insert(names, next, name)
				}
				values[name], next = append(values[name], saying{scope: scope, sentence: fact.Cells[1].Text}), slices.Index(names, name)+1
			}
		})
	}
	var f facts
	for _, name := range names {
		lines, separator := c.withScopes(values[name]), "\n"
		if mostLines := 4; len(lines) > mostLines {
			separator = ". "
		}
		f = append(f, row(name, join(lines, separator)))
	}
	var members facts
	members.add(c.say("across.analytes"), c.enumerate(each(c.d.Analytes, c.markedMember)))
	members.add(c.say("fact.matrices"), c.enumerate(each(c.d.Matrices, c.markedMember)))
	return slices.Insert(f, min(1, len(f)), members...)
}

// proceduresAcross draws each distinct list of steps.
func (c *composer) proceduresAcross(own []document.Block) {
	c.add(own...)
	steps := func(scope *assess.Assessment) []text { return each(scope.Dataset.Method.Steps, c.prose) }
	for _, scopes := range alikeIn(c.a.Scopes, func(scope *assess.Assessment) text { return join(steps(scope), "\n") }) {
		caption := c.say("caption.procedure")
		if len(scopes) < len(c.a.Scopes) {
			caption = stopped(unstopped(caption) + ": " + c.among(scopes))
		}
		if own := steps(scopes[0]); len(own) > 0 {
			c.figure(caption, document.Procedure{Steps: own})
		}
	}
}

package compose

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// A saying is a sentence about one scope.
type saying struct {
	scope    *assess.Assessment
	sentence text
	quote    text // follows it; the laboratory's words, which are never abridged
}

// alikeIn gathers items by a key, in order of first appearance.
func alikeIn[T any, K comparable](items []T, key func(T) K) (groups [][]T) {
	places := map[K]int{}
	for _, item := range items {
		k := key(item)
		if _, known := places[k]; !known {
			places[k], groups = len(groups), append(groups, nil)
		}
		groups[places[k]] = append(groups[places[k]], item)
	}
	return groups
}

// numerals finds numbers and dates as the catalogues print them, and words with a digit, which are neither.
var numerals = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\pL[\pL-]*\d[\pL\d]*|−?\d+(?:[.,/:-]\d+|\x{a0}\d{3}\b)*(?:×10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?`)
})

// withNumbers replaces each number of a sentence.
func withNumbers(sentence text, replace func(number string) string) text {
	return text(numerals().ReplaceAllStringFunc(string(sentence), func(found string) string {
		if !isNumber(found) {
			return found
		}
		return replace(found)
	}))
}

// An amount is a number of a sentence, and the unit that follows it there.
type amount struct{ digits, unit text }

func (w *wording) amountsIn(sentence text) (found []amount) {
	for _, at := range numerals().FindAllStringIndex(string(sentence), -1) {
		n := amount{digits: sentence[at[0]:at[1]]}
		for _, unit := range []text{"%", text(w.unit)} {
			if strings.HasPrefix(string(sentence[at[1]:]), string(appendUnit("", unit))) {
				n.unit = cmp.Or(unit, n.unit)
			}
		}
		if isNumber(string(n.digits)) {
			found = append(found, n)
		}
	}
	return found
}

func isNumber(amount string) bool { return strings.ContainsRune("−0123456789", []rune(amount)[0]) }

// sameButForNumbers gathers the sayings that can be said as one.
func (c *composer) sameButForNumbers(sayings []saying) [][]saying {
	sayings = slices.DeleteFunc(slices.Clone(sayings), func(s saying) bool { return s.sentence == "" && s.quote == "" })
	return alikeIn(sayings, func(s saying) [2]text {
		if s.scope.Dataset.Scope == nil { // which has no name to tell one from the other
			return [2]text{s.sentence, s.quote}
		}
		return [2]text{withNumbers(s.sentence, func(string) string { return "\x00" }), s.quote}
	})
}

func scopesOf(sayings []saying) (scopes []*assess.Assessment) {
	for _, s := range sayings {
		scopes = append(scopes, s.scope)
	}
	return slices.Compact(scopes)
}

// asOne words sayings that differ at most in their numbers. The first scope has the
// sentence, and the others follow with the numbers that are their own.
func (c *composer) asOne(sayings []saying) text {
	const mostInBold = 6
	const mostReplaced, mostRepeated = 1, 3 // where more numbers differ, a few whole sentences read better
	if first := sayings[0]; first.scope.Dataset.Scope == nil {
		return join([]text{first.sentence, first.quote}, " ")
	}
	sayings = slices.Concat(
		slices.DeleteFunc(slices.Clone(sayings), func(s saying) bool { return s.scope.Withdrawn() }),
		slices.DeleteFunc(slices.Clone(sayings), func(s saying) bool { return !s.scope.Withdrawn() }))
	variants := alikeIn(sayings, func(s saying) text { return s.sentence })
	numbers, own := make([][]amount, len(variants)), make([][]text, len(variants))
	for i, variant := range variants {
		numbers[i] = c.of(variant[0].scope).amountsIn(variant[0].sentence)
	}
	for place, first := range numbers[0] {
		if slices.ContainsFunc(numbers, func(other []amount) bool { return other[place].digits != first.digits }) {
			for i := range own {
				own[i] = append(own[i], appendUnit(numbers[i][place].digits, numbers[i][place].unit))
			}
		}
	}
	if len(variants) == 2 || len(own[0]) > mostReplaced && len(variants) <= mostRepeated {
		return join(append(each(variants, func(variant []saying) text {
			return c.among(scopesOf(variant)).Bold() + ". " + stopped(variant[0].sentence)
		}), sayings[0].quote), " ")
	}
	if c.retelling && len(variants) > mostInBold {
		others := c.word(locales.Msg("across.other_values").Markup("Scopes", string(c.listed(scopesOf(slices.Concat(variants[1:]...)), ", "))))
		return join([]text{c.among(scopesOf(variants[0])).Bold() + ".", stopped(sayings[0].sentence), others, sayings[0].quote}, " ")
	}
	var others []text
	for i, variant := range variants[1:] {
		names := c.listed(scopesOf(variant), ", ")
		if len(variants) <= mostInBold {
			names = names.Bold()
		}
		others = append(others, inBrackets(names, c.listOfNumbers(own[i+1])))
	}
	said := join([]text{c.among(scopesOf(variants[0])).Bold() + ".", sayings[0].sentence}, " ")
	if others != nil {
		said = stopped(said) + " " + c.word(locales.Msg("across.own_values").Markup("Values", string(c.listOfNumbers(own[0]))).Markup("Scopes", string(c.enumerate(others))))
	}
	return join([]text{said, sayings[0].quote}, " ")
}

// listOfNumbers keeps a list's commas from being read as decimal signs.
func (w *wording) listOfNumbers(numbers []text) text {
	if len(numbers) > 2 {
		return w.enumerateNumbers(numbers)
	}
	return w.list(numbers)
}

// saidOnce words sayings without repeating a sentence. One that holds for all of
// some number of scopes, as in a table of just those, needs no list.
func (c *composer) saidOnce(sayings []saying, all int) []text {
	return each(c.sameButForNumbers(sayings), func(alike []saying) text {
		first := alike[0]
		if len(scopesOf(alike)) == all && !slices.ContainsFunc(alike, func(s saying) bool { return s.sentence != first.sentence }) {
			return join([]text{first.sentence, first.quote}, " ")
		}
		return c.asOne(alike)
	})
}

// fromEach collects what a single report would say, for each of some scopes.
func (c *composer) fromEach(scopes []*assess.Assessment, say func() []text) (sayings []saying) {
	for _, scope := range scopes {
		c.within(scope, func() {
			for _, sentence := range say() {
				sayings = append(sayings, saying{scope: scope, sentence: sentence})
			}
		})
	}
	return sayings
}

// scopesAre says what the report's scopes are, as the last part of a message's id.
func (c *composer) scopesAre() string {
	switch {
	case c.d.Matrices == nil:
		return "analytes"
	case c.d.Analytes == nil:
		return "matrices"
	}
	return "pairs"
}

// among names some scopes, or where that is much shorter, the others.
func (c *composer) among(scopes []*assess.Assessment) text {
	const fewOthers = 5 // times as many are meant
	all, separator := c.say("across.all."+c.scopesAre()), string(c.say("format.separator"))
	switch missing := len(c.a.Scopes) - len(scopes); {
	case missing == 0 && len(scopes) > 1:
		return all
	case missing > 0 && missing*fewOthers <= len(scopes):
		others := slices.DeleteFunc(slices.Clone(c.a.Scopes), func(s *assess.Assessment) bool { return slices.Contains(scopes, s) })
		return c.word(locales.Msg("across.except").Markup("All", string(all)).Markup("Scopes", string(c.listed(others, separator))))
	}
	return c.listed(scopes, separator)
}

// listed names some scopes, and marks those that are withdrawn.
func (c *composer) listed(scopes []*assess.Assessment, separator string) text {
	return join(each(c.abridged(scopes), func(s *dataset.Scope) text {
		if s.Withdrawn != "" || s.Members()[0].Withdrawn != "" {
			return c.markedWithdrawn(c.nameInList(s))
		}
		return c.nameInList(s)
	}), separator)
}

// nameInList parts an analyte from its matrix otherwise than one scope from the next.
func (w *wording) nameInList(s *dataset.Scope) text {
	return w.joinedName(s, "\u00a0/ ")
}

func (c *composer) abridged(scopes []*assess.Assessment) []*dataset.Scope {
	named := make([]*dataset.Scope, len(scopes))
	for i, s := range scopes {
		named[i] = s.Dataset.Scope
	}
	if items := c.d.Abridge(named); items != nil {
		return items
	}
	return named
}

func (w *wording) markedMember(m *dataset.Member) text {
	if m.Withdrawn != "" {
		return w.markedWithdrawn(w.member(m))
	}
	return w.member(m)
}

func (w *wording) markedWithdrawn(name text) text {
	return w.word(locales.Msg("across.marked_withdrawn").Markup("Scope", string(name)))
}

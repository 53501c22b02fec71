package dataset

import (
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
	"github.com/ifv/ifv/templates"
)

// A Law is a table of legal limits, with what it asks of the methods that measure them.
type Law struct {
	ID                    string // empty for a laboratory's own
	Title, Source, Caveat Wording

	loqPercent, uncertaintyPercent float64 // 0 if not given
	parameters                     []*Parameter
	byName                         map[string]*Parameter // see nameKey
}

// A Parameter is one entry of a law. A number that it lacks is 0.
type Parameter struct {
	ID         string
	Name, Note Wording
	Values     []float64 // none, the parametric value, or both ends of a range
	Units      []Name    // its own, then any taken to equal it; none for a quantity such as pH
	Forms      []Species // the first is that of the Values

	aliases                         []Name
	exempt                          bool
	assessedAt                      float64
	uncertaintyPercent, uncertainty float64
}

// A Species is a substance as which a parameter may be counted, as nitrate is as NO₃ or as N.
type Species struct {
	Formula   string
	MolarMass float64
}

var lawFiles = sync.OnceValue(func() []string {
	names, _ := fs.Glob(templates.Files, "law/*.toml") // the pattern is well formed
	return names
})

func lawID(file string) string { return strings.TrimSuffix(path.Base(file), ".toml") }

// builtInLaws panics on a faulty one, since they are part of the program.
var builtInLaws = sync.OnceValue(func() map[string]*Law {
	laws := map[string]*Law{}
	for _, file := range lawFiles() {
		content, _ := templates.Files.ReadFile(file) // it has just been listed
		l := &loader{reading: &reading{}, dataset: &Dataset{}}
		law := l.decodeLaw(&source{display: file, content: content})
		if law == nil {
			panic(l.problems.Err())
		}
		law.ID, laws[lawID(file)] = lawID(file), law
	}
	return laws
})

// figureOfLaw describes a positive number, which cannot be a formula since a law knows no report.
func figureOfLaw(name string, into *float64) *key {
	return own(name, NumberKey).by(func(t *table) {
		if n := t.get(name); n != nil {
			if v, ok := t.literal(n, false); ok && t.inDomain(n, v, positive) {
				*into = v
			}
		}
	})
}

func wordingOfLaw(name string, into *Wording) *key {
	return bind(name, TextsKey, into, (*table).wording).or(PairsKey)
}

// decodeLaw returns nil for a file with faults.
func (l *loader) decodeLaw(s *source) *Law {
	if s == nil || s.toml == nil && !l.parse(s) {
		return nil
	} else if s.law != nil {
		return s.law
	}
	law := &Law{byName: map[string]*Parameter{}}
	top := l.top(s, keysOf("law", formatKey(),
		wordingOfLaw("title", &law.Title).required(), wordingOfLaw("source", &law.Source), wordingOfLaw("caveat", &law.Caveat),
		figureOfLaw("loq_percent", &law.loqPercent), figureOfLaw("uncertainty_percent", &law.uncertaintyPercent),
		own("parameter", TablesByID)))
	top.read(top.keys...)
	for _, n := range top.pairs("parameter") {
		p := &Parameter{ID: n.Key}
		t := top.enter(n, "", p.keys())
		if !isID(p.ID) {
			t.fail(n, locales.Msg("dataset.bad_id").Text("ID", typed.Excerpt(p.ID)).Int("Limit", maxIDLength))
		}
		if t.read(t.keys...); t.sound() && p.Values == nil && p.assessedAt == 0 {
			t.missingOneOf("value", "assessed_at")
		}
		law.add(p, t)
	}
	if top.sound() {
		s.law = law
	}
	return s.law
}

func (p *Parameter) keys() []*key {
	return keysOf("parameter", wordingOfLaw("name", &p.Name), texts("aliases", &p.aliases, NameEntry), wordingOfLaw("note", &p.Note),
		own("value", NumberKey).or(IntervalKey).by(p.readValues),
		own("unit", TextsKey).required().unless(func(t *table) bool { return t.has("uncertainty") }).by(texts("unit", &p.Units, NameEntry).read),
		figureOfLaw("uncertainty_percent", &p.uncertaintyPercent).atMostOneOf("uncertainty"),
		figureOfLaw("uncertainty", &p.uncertainty).atMostOneOf("uncertainty"),
		figureOfLaw("assessed_at", &p.assessedAt), own("counted_as", PairsKey).by(p.readForms), toggle("exempt", &p.exempt, false))
}

func (p *Parameter) readValues(t *table) {
	n := t.get("value")
	if n == nil {
		return
	}
	p.Values = t.literals(n, positive)
	if isRange := len(p.Values) == 2 && p.Values[0] < p.Values[1] && !t.has("assessed_at"); len(p.Values) != 1 && !isRange {
		t.fail(n, locales.Msg("dataset.law_value"))
	}
}

func (p *Parameter) readForms(t *table) {
	for _, n := range t.pairs("counted_as") {
		if mass, ok := t.literal(n, false); ok && t.inDomain(n, mass, positive) {
			p.Forms = append(p.Forms, Species{Formula: n.Key, MolarMass: mass})
		}
	}
}

func (p *Parameter) names() []string {
	names := append([]string{p.ID, string(p.Name.Prose)}, spelt(p.aliases)...)
	return append(names, slices.Sorted(maps.Values(p.Name.ByLanguage))...)
}

// nameKey makes "Benzo[a]pyrene" and "benzo_a_pyrene" alike, and "NO₃⁻" and "no3".
func nameKey(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, typed.Fold(name))
}

func (law *Law) add(p *Parameter, t *table) {
	law.parameters = append(law.parameters, p)
	for _, name := range p.names() {
		if key := nameKey(name); law.byName[key] != nil && law.byName[key] != p {
			t.fail(t.node, locales.Msg("dataset.listed_twice").Text("Text", typed.Excerpt(name)))
		} else if key != "" {
			law.byName[key] = p
		}
	}
}

// parameterOf returns the parameter that n names, or reports it with the likeliest that there is.
func (t *table) parameterOf(law *Law, n *tomlfile.Node) *Parameter {
	before := t.faults
	name := t.textOf(n)
	if p := law.byName[nameKey(name)]; p != nil || t.faults != before {
		return p
	}
	var names, ids, containing []string
	for _, p := range law.parameters {
		names, ids = append(names, p.names()...), append(ids, p.ID)
		if slices.ContainsFunc(p.names(), func(known string) bool { return shareAName(known, name) }) {
			containing = append(containing, p.ID)
		}
	}
	// A symbol is one letter from many others: Zn is no slip for Mn.
	names = slices.DeleteFunc(names, func(known string) bool { return len([]rune(known)) <= longestSymbol })
	m := locales.Msg("dataset.unknown_parameter").Text("Known", strings.Join(ids, ", "))
	if ids == nil {
		m = locales.Msg("dataset.law_without_parameters")
	} else if meant := t.suggest(name, names); meant != "" {
		m = locales.Msg("dataset.misspelt_parameter").Text("Meant", meant)
	} else if containing != nil {
		m = locales.Msg("dataset.misspelt_parameter").Text("Meant", strings.Join(containing, `" / "`))
	}
	t.fail(n, m.Text("Text", typed.Excerpt(name)))
	return nil
}

const longestSymbol = 3

// shareAName reports whether one name is part of the other, as in "PFAS" and "sum of PFAS".
func shareAName(a, b string) bool {
	a, b = nameKey(a), nameKey(b)
	return min(len([]rune(a)), len([]rune(b))) > longestSymbol && (strings.Contains(a, b) || strings.Contains(b, a))
}

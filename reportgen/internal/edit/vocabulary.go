package edit

import (
	"cmp"
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/compose"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A vocabulary has the user's words for what a file knows by name. In a formula a
// figure reads "[Series, Blanks: Mean]", and is written back as series.blanks.mean.
type vocabulary struct {
	words     *locales.Catalogue
	kinds     []dataset.Key // of the tables by id at the top of a file
	tables    []*namedTable
	byName    map[string]*namedTable
	constants []string // as "analyte.low"
}

// A namedTable is a table that others can name.
type namedTable struct {
	kind, id, label string
	written         string // its label in the language of record
	series          string // the id of the one that it reads, if it does
	sharedFile      string // that defines it, unless the edited one does
	uncertain       bool   // it is equipment with an uncertainty
	result          *assess.Table
}

func (t *namedTable) name() string { return t.kind + "." + t.id }

// mayHave is false of a figure that the table's results do not give.
func (t *namedTable) mayHave(figure string) bool {
	if t.result == nil || t.result.Waits {
		return true
	}
	_, ok := t.result.Figure(figure)
	return ok
}

func newVocabulary(words *locales.Catalogue) *vocabulary {
	kinds := slices.DeleteFunc(dataset.Keys(), func(k dataset.Key) bool { return k.Type != dataset.TablesByID })
	return &vocabulary{words: words, kinds: kinds, byName: map[string]*namedTable{}}
}

func (v *vocabulary) table(name string) *namedTable { return v.byName[name] }

// learnFile takes in a file and those that it includes. Loading reports any that cannot be read.
func (v *vocabulary) learnFile(file *tomlfile.File, d disk.Disk, seen map[string]bool) {
	shared := ""
	if len(seen) > 0 {
		shared = file.Name
	}
	seen[file.Name] = true
	v.learnTables(file.Root, shared)
	for _, n := range tomlfile.Items(file.Root.Find("include")) {
		path := filepath.Join(filepath.Dir(file.Name), filepath.FromSlash(strings.ReplaceAll(n.Text, `\`, "/")))
		const mostIncludes = 50
		if seen[path] || len(seen) > mostIncludes {
			continue
		}
		if content, err := d.Read(path); err == nil {
			if included, err := tomlfile.Parse(path, content, ""); err == nil {
				v.learnFile(included, d, seen)
			}
		}
	}
}

func (v *vocabulary) learnTables(top *tomlfile.Node, sharedFile string) {
	if top == nil {
		return
	}
	for _, group := range top.Children {
		if k, ok := keyNamed(v.kinds, strings.ToLower(group.Key)); ok {
			v.learnGroup(group, k.Name, k.Inner(), sharedFile)
		}
	}
	for _, t := range v.tables {
		if series := v.table("series." + t.series); t.label == t.id && series != nil && t.kind != "analyte" && t.kind != "matrix" {
			t.label = series.label
		}
		t.written = cmp.Or(t.written, t.label)
	}
}

func (v *vocabulary) learnGroup(group *tomlfile.Node, kind string, keys []dataset.Key, sharedFile string) {
	_, readsSeries := keyNamed(keys, "series")
	for _, n := range group.Children {
		if n.Kind != tomlfile.Table {
			continue
		}
		t := v.table(kind + "." + n.Key)
		if t == nil {
			t = &namedTable{kind: kind, id: n.Key, label: cmp.Or(textOf(n.Find("label")), n.Key), sharedFile: sharedFile}
			v.tables, v.byName[t.name()] = append(v.tables, t), t
		}
		if readsSeries {
			t.series = cmp.Or(textOf(n.Find("series")), t.series, n.Key)
		}
		for _, k := range keys {
			switch member := n.Find(k.Name); {
			case member == nil:
			case k.Type == dataset.TablesByID:
				v.learnGroup(member, t.name()+"."+k.Name, k.Inner(), sharedFile)
			case k.Name == "constants":
				for _, constant := range member.Children {
					if name := kind + "." + constant.Key; !slices.Contains(v.constants, name) {
						v.constants = append(v.constants, name)
					}
				}
			case k.Group != "":
				t.uncertain = true
			}
		}
	}
}

// learnNames takes the names that the report gives its tables.
func (v *vocabulary) learnNames(a *assess.Assessment, names compose.Plain) {
	for _, result := range a.Tables {
		t := v.table(result.Name())
		if t == nil && result.Kind != "legal" {
			continue
		} else if t == nil {
			t = &namedTable{kind: result.Kind, id: result.ID}
			v.tables, v.byName[t.name()] = append(v.tables, t), t
		}
		t.label, t.result = names.Label(result), result
	}
}

func (v *vocabulary) kindName(kind string) string {
	if k, ok := keyNamed(v.kinds, kind); ok {
		return k.Label(v.words)
	}
	if id := "kind." + kind[strings.LastIndex(kind, ".")+1:]; v.words.Has(id) {
		return v.words.Text(locales.Msg(id))
	}
	return ""
}

// title names a table among those of all kinds, and numbers those that would read the same.
func (v *vocabulary) title(t *namedTable) string {
	shortKind := func(t *namedTable) string { return t.kind[strings.LastIndex(t.kind, ".")+1:] }
	title, twins := strings.TrimPrefix(v.kindName(t.kind)+", "+t.label, ", "), 0
	for _, other := range v.tables[:max(0, slices.Index(v.tables, t))] {
		if other.label == t.label && shortKind(other) == shortKind(t) {
			twins++
		}
	}
	if twins > 0 {
		title += " (" + strconv.Itoa(twins+1) + ")"
	}
	return title
}

// term words a full name, or returns "" if it names nothing.
func (v *vocabulary) term(name string) string {
	if t := v.table(name); t != nil {
		return v.title(t)
	}
	i := strings.LastIndex(name, ".")
	owner, last := name[:max(i, 0)], name[i+1:]
	if slices.Contains(v.constants, name) {
		return v.kindName(owner) + ": " + last
	}
	if t := v.table(owner); t != nil && v.words.Has("figure."+last) {
		return v.title(t) + ": " + v.words.Text(locales.Msg("figure."+last))
	}
	return ""
}

var fullName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\[?\b[a-z_]+(\.[\pL\pN_-]+)+\]?`) })

// worded puts words between brackets in place of each full name in a text.
func (v *vocabulary) worded(text string) string {
	return fullName().ReplaceAllStringFunc(text, func(match string) string {
		for name := strings.Trim(match, "[]"); name != ""; name = name[:max(0, strings.LastIndex(name, "-"))] {
			if term := v.term(name); term != "" {
				_, rest, _ := strings.Cut(match, name)
				return "[" + term + "]" + v.worded(strings.TrimSuffix(rest, "]"))
			}
		}
		return match
	})
}

// ownValue matches the name by which an uncertainty's formula knows its quantity.
var ownValue = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(^|[-+*/^(,]\s*)value\b`) })

func (v *vocabulary) valueTerm() string { return "[" + v.words.Text(locales.Msg("figure.value")) + "]" }

// nameable lists the full names that a formula may use.
func (v *vocabulary) nameable() (names []string) {
	for _, t := range v.tables {
		for _, figure := range dataset.Figures(t.kind) {
			if t.kind != "legal" {
				names = append(names, t.name()+"."+figure)
			}
		}
	}
	return append(names, v.constants...)
}

// named undoes worded.
func (v *vocabulary) named(text string) (string, error) {
	if !strings.Contains(text, "[") {
		return text, nil
	}
	for _, name := range v.nameable() {
		if t := v.table(name[:strings.LastIndex(name, ".")]); t == nil || strings.Contains(text, t.label) {
			text = strings.ReplaceAll(text, "["+v.term(name)+"]", name)
		}
	}
	if _, rest, left := strings.Cut(text, "["); left {
		rest, _, _ = strings.Cut(rest, "]")
		return "", locales.Msg("web.unknown_term").Text("Text", typed.Excerpt(rest))
	}
	return text, nil
}

// Terms lists the figures that a formula may use, each as it is to be typed.
func (ed *Editor) Terms() (terms []Choice) {
	v := ed.terms
	terms = []Choice{{Value: v.valueTerm(), Label: ed.say("figure.value"), Group: ed.say("kind.input")}}
	for _, name := range v.nameable() {
		i := strings.LastIndex(name, ".")
		if t := v.table(name[:i]); t == nil || t.mayHave(name[i+1:]) {
			term := v.term(name)
			colon := strings.LastIndex(term, ": ")
			terms = append(terms, Choice{Value: "[" + term + "]", Label: term[colon+2:], Group: term[:max(colon, 0)]})
		}
	}
	return terms
}

// withPlaceholders words what stands for the name of each analyte or matrix.
func (v *vocabulary) withPlaceholders(how codec) codec {
	analyte, matrix := "["+v.kindName("analyte")+"]", "["+v.kindName("matrix")+"]"
	return codec{
		func(n *tomlfile.Node) string {
			return strings.NewReplacer("{analyte}", analyte, "{matrix}", matrix).Replace(how.show(n))
		},
		func(text string) (newValue, error) {
			return how.read(strings.NewReplacer(analyte, "{analyte}", matrix, "{matrix}").Replace(text))
		},
	}
}

func (v *vocabulary) decimalSign() string { return v.words.Decimal(".") }

var (
	decimalPoint = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(\d)\.(\d)`) })
	decimalComma = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(\d),(\d)`) })
	listOfValues = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)\b(min|max)\s*\(`) })
)

// localDigits gives the numbers of a text the user's decimal sign, unless commas part values in it.
func (v *vocabulary) localDigits(text string) string {
	if listOfValues().MatchString(text) {
		return text
	}
	return decimalPoint().ReplaceAllString(text, "${1}"+v.decimalSign()+"${2}")
}

func (v *vocabulary) showNumber(n *tomlfile.Node) string {
	text := typed.Trim(showText(n))
	switch {
	case n.Kind == tomlfile.Number && strings.Trim(text, "0123456789+-.eE") != "": // TOML also has 1_000 and 0x10
		text = tomlfile.NumberValue(n.Number).String()
	case n.Kind == tomlfile.Text && typed.IsAmbiguous(text): // a file that loads means decimals
		text = strings.Replace(text, ",", ".", 1)
	case n.Kind == tomlfile.Text && typed.IsNumber(text):
		if _, digits, err := typed.Number(text); err == nil {
			text = digits
		}
	}
	return v.worded(v.localDigits(text))
}

// digitsOf reads a number. One such as 1,234 has decimals only if that is the given decimal sign.
func digitsOf(text, sign string) (string, error) {
	_, digits, err := typed.Number(text)
	if !errors.Is(err, typed.ErrAmbiguous) {
		return digits, err
	}
	if sign != "" && strings.Contains(text, sign) {
		_, digits, err = typed.NumberWith(text, sign)
		return digits, err
	}
	text = typed.Trim(text)
	return "", locales.Msg("web.ambiguous").Text("Text", text).Text("Decimal", text+"0").Text("Whole", strings.NewReplacer(",", "", ".", "").Replace(text))
}

// readNumber reads a formula or, where one may stand, a literal.
func (v *vocabulary) readNumber(text string, literal bool) (newValue, error) {
	if literal && typed.IsNumber(text) {
		digits, err := digitsOf(text, v.decimalSign())
		return newValue{single: tomlfile.DigitsValue(digits)}, err
	}
	text, err := v.named(text)
	if v.decimalSign() == "," && !listOfValues().MatchString(text) {
		text = decimalComma().ReplaceAllString(text, "$1.$2")
	}
	return newValue{single: tomlfile.TextValue(typed.Trim(text))}, err
}

// readDigits keeps a stated figure as text, since its trailing zeros count.
func (v *vocabulary) readDigits(text string) (newValue, error) {
	digits, err := digitsOf(text, v.decimalSign())
	return newValue{single: tomlfile.TextValue(digits)}, err
}

func (v *vocabulary) showRule(n *tomlfile.Node) string {
	return strings.NewReplacer("<=", "≤", ">=", "≥").Replace(joined(n, "..", v.showNumber))
}

func (v *vocabulary) readRule(text string) (newValue, error) {
	return v.readNumber(strings.Trim(text, ` "“”«»`), false)
}

// subjectsOf lists what a key of a deviation may name, or nothing if it takes a text.
func (ed *Editor) subjectsOf(key string) (choices []Choice) {
	if !slices.Contains([]string{"figure", "finding", "table", "analyte", "matrix"}, key) {
		return nil
	}
	choices = []Choice{}
	offer := func(value, label string) {
		if !slices.ContainsFunc(choices, func(c Choice) bool { return c.Value == value }) {
			choices = append(choices, Choice{Value: value, Label: label})
		}
	}
	if ed.part == nil {
		return choices
	}
	a, _ := ed.source.Assessment()
	report, names := a.Today(), a.Plain(ed.words)
	for _, member := range map[string][]*dataset.Member{"analyte": report.Dataset.Analytes, "matrix": report.Dataset.Matrices}[key] {
		offer(member.ID, member.Caption())
	}
	for _, part := range append(slices.Clip(report.Scopes), report) {
		for _, c := range part.Criteria {
			if key == "figure" && c.Outcome != assess.Met {
				offer(c.Name(), ed.terms.term(c.Name()))
			}
		}
		for _, f := range part.Findings {
			if f.Bearing == assess.Objection && key == "finding" {
				offer(f.Code, ed.Reworded(names.Of(part).Message(f)))
			} else if f.Bearing == assess.Objection && key == "table" && f.Table != nil {
				offer(f.Table.Name(), ed.terms.term(f.Table.Name()))
			}
		}
	}
	return choices
}

package edit

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/compose"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/revision"
)

// A Namer puts a report's words in place of the format's names.
type Namer struct {
	words  *locales.Catalogue
	plain  compose.Plain
	result *assess.Assessment
	tables map[string]placedTable // by full name; of the first scope that has it
}

type placedTable struct {
	*assess.Table
	in *assess.Assessment
}

// NewNamer names the tables of an assessment.
func NewNamer(a *control.Assessment, words *locales.Catalogue) Namer {
	n := Namer{words, a.Plain(words), a.Today(), map[string]placedTable{}}
	for _, part := range slices.Backward(n.result.Parts()) {
		for _, t := range part.Tables {
			n.tables[t.Name()] = placedTable{t, part}
		}
	}
	return n
}

var (
	dottedName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[\pL\d_-]+(\.[\pL\d_-]+)+`) })
	codeOrLine = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\[[a-z][a-z\d_]+\] |\S+\.toml:\d+: `) })
)

// Plainly rewords the full names of tables and figures in a sentence. Anything else with a point in it stays.
func (n Namer) Plainly(sentence string) string {
	for _, part := range n.result.Scopes {
		if key := part.Dataset.Scope.Key() + "."; strings.Contains(sentence, key) {
			sentence = strings.ReplaceAll(sentence, key, n.plain.Scope(part.Dataset.Scope)+" — ")
		}
	}
	return dottedName().ReplaceAllStringFunc(sentence, func(name string) string {
		parts := strings.Split(name, ".")
		if _, known := n.tables[parts[0]+"."+parts[1]]; known {
			return n.Key(name)
		}
		if len(parts) == 2 && slices.ContainsFunc(dataset.Keys(parts[0]), func(k dataset.Key) bool { return k.Name == parts[1] }) {
			return n.Key(name)
		}
		return name
	})
}

// Reasons is Plainly for sentences that also cite a finding's code or a file's line.
func (n Namer) Reasons(sentences []string) (plain []string) {
	for _, sentence := range sentences {
		plain = append(plain, n.Plainly(codeOrLine().ReplaceAllString(sentence, "")))
	}
	return plain
}

// Key words a dotted key or a figure's full name.
func (n Namer) Key(name string) string {
	words, _ := n.describe(name)
	return words
}

// describe also returns the last key of the format that the name passes through.
func (n Namer) describe(name string) (string, dataset.Key) {
	path, keys := strings.Split(name, "."), dataset.Keys()
	var told []string
	var last dataset.Key
	switch {
	case path[0] == "deviation" && len(path) > 2:
		return n.deviationKey(path[1:]), last
	case path[0] == "outline" || path[0] == "template":
		path = []string{"document", "template"}
	}
	for i := 0; i < len(path); i++ {
		word := path[i]
		at := slices.IndexFunc(keys, func(k dataset.Key) bool { return k.Name == word })
		t, isTable := n.tables[strings.Join(path[:min(i+2, len(path))], ".")]
		switch isTable = isTable && i+1 < len(path); {
		case isTable:
			told, i = append(told, n.table(t)), i+1
		case at >= 0 && keys[at].Type == dataset.TablesByID && i+1 < len(path):
			told, i = append(told, keys[at].Label(n.words)+", "+n.idOf(word, path[i+1])), i+1
		case at >= 0 && keys[at].Type != dataset.RefinementKey:
			told = append(told, keys[at].Label(n.words))
		case at >= 0:
			keys, i = dataset.Keys(), i-1
			continue
		case last.Name == "text":
			told = append(told, n.sayOr("section."+word, word))
		case last.Type == dataset.PairsKey || last.Type == dataset.FilterKey: // the user's own name
			told = append(told, word)
		default:
			told = append(told, n.sayOr("figure."+word, word))
		}
		if at >= 0 {
			last, keys = keys[at], keys[at].Inner()
		}
	}
	return strings.Join(told, ": "), last
}

// deviationKey words what follows "deviation.": a figure, or a code and perhaps a table; any members in brackets; a key.
func (n Namer) deviationKey(path []string) string {
	key := n.Key("deviation")
	subject, members, _ := strings.Cut(strings.Join(path[:len(path)-1], "."), "[")
	if first, rest, _ := strings.Cut(subject, "."); dataset.Keys(first) == nil && first != "legal" {
		subject = n.say("bearing.objection")
		if rest != "" {
			subject += ", " + n.Key(rest)
		}
	} else {
		subject = n.Key(subject)
	}
	if members != "" {
		subject += " [" + members
	}
	for _, k := range dataset.Keys("deviation") {
		if k.Name == path[len(path)-1] {
			return key + ": " + subject + ": " + k.Label(n.words)
		}
	}
	return key + ": " + subject
}

func (n Namer) idOf(kind, id string) string {
	for _, e := range n.result.Dataset.Equipment {
		if kind == "equipment" && e.ID == id {
			return cmp.Or(n.plain.Prose(e.Label), id)
		}
	}
	return id
}

func (n Namer) table(t placedTable) string {
	return n.plain.Of(t.in).Subject(assess.Finding{Table: t.Table})
}

func (n Namer) say(id string) string { return n.words.Text(locales.Msg(id)) }

func (n Namer) sayOr(id, otherwise string) string {
	if n.words.Has(id) {
		return n.say(id)
	}
	return otherwise
}

// A ChangeText is a difference in words.
type ChangeText = compose.ChangeText

// Changes words differences as the report does, but with labels for keys, and without formulas and digests.
func (n Namer) Changes(changes []revision.Change) (rows []compose.ChangeText) {
	for _, change := range changes {
		row := n.plain.Change(change)
		item, key := n.describe(change.Key)
		if change.Row > 0 {
			item = n.words.Text(locales.Msg("changes.row").Text("Key", item).Int("Row", change.Row))
		}
		if change.Kind != revision.Verdict && change.Key != revision.AnalyteKey && change.Key != revision.MatrixKey {
			if scopes, _, found := strings.Cut(row.Item, " — "); found && change.Scopes != nil {
				item = n.Plainly(scopes) + " — " + item
			}
			row.Item = item
			row.Before, row.After = n.changed(change, key, change.Before, row.Before), n.changed(change, key, change.After, row.After)
			if row.Before == row.After && change.Form != revision.Number {
				row.After = n.say("web.changes.another")
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func (n Namer) changed(change revision.Change, key dataset.Key, values []string, printed string) string {
	isNumeric := slices.Contains([]dataset.KeyType{dataset.FormulaKey, dataset.NumberKey, dataset.IntervalKey, dataset.NumbersKey}, key.Type)
	switch {
	case values == nil, change.Kind == revision.Figure:
		return printed
	case change.Form == revision.Image:
		return n.say("web.changes.picture")
	case change.Form == revision.Rule:
		return n.Plainly(printed)
	case change.Form != revision.Word:
		return printed
	}
	told := make([]string, len(values))
	for i, value := range values {
		_, notNumber := strconv.ParseFloat(value, 64)
		t, isTable := n.tables[key.Refers+"."+value]
		switch {
		case isTable:
			told[i] = n.plain.Of(t.in).Label(t.Table)
		case key.Name == "equipment":
			told[i] = n.idOf(key.Name, value)
		case notNumber == nil:
			told[i] = n.words.Decimal(value)
		case isNumeric && strings.ContainsAny(value, "*/+^(."), key.Type == dataset.FormulaKey:
			told[i] = n.say("web.changes.formula")
		default:
			told[i] = cmp.Or(key.Choice(value, n.words), value)
		}
	}
	return strings.Join(told, "; ")
}

package edit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A codec turns a value into what a person types, and back.
type codec struct {
	show func(*tomlfile.Node) string
	read func(string) (newValue, error)
}

// The choices that stand for something to be typed.
const (
	otherChoice = ":other"
	newChoice   = ":new"
)

// paragraphs are the texts that get several lines.
var paragraphs = strings.Fields("note reason change withdrawn")

// field makes the controls of one key.
func (m *sectionMaker) field(k dataset.Key, p place) {
	c := &Control{
		Key: p.key, Label: k.Label(m.words), Help: cmp.Or(m.firstOf("web.help_key."+k.Table+"."+k.Name, "web.help_key."+k.Name), k.Help(m.words)),
		Kind: FieldLine, Unit: m.unit(k.Measure), Required: k.Required && !k.MayBeEmpty && !k.Waivable, names: []string{p.name},
	}
	if m.gridField(k, p, c) || m.entriesField(k, p, c) || m.choiceField(k, p, c) {
		return
	}
	holds := k.Type
	if n := p.node(); k.Or == dataset.TextKey && holds == dataset.IntervalKey && m.given("file", true) || k.Or == dataset.TextsKey && n != nil && n.Kind == tomlfile.List {
		holds = k.Or
	}
	how := m.codec(holds)
	switch holds {
	case dataset.IntervalKey:
		m.intervalFields(p, c)
		return
	case dataset.SwitchKey:
		c.Kind = FieldTick
	case dataset.TextsKey:
		c.Kind, c.Help = FieldLines, c.Help+" "+m.say("web.hint.list")
	case dataset.NumbersKey:
		c.Help += " " + m.say("web.hint.numbers")
	case dataset.NumberKey, dataset.FormulaKey:
		c.Formula, c.Placeholder = true, m.terms.localDigits(k.Default)
		if n := p.node(); n != nil && textOf(n) == "" && !k.Required { // it is awaited, and so must be seen to be deleted
			how.show = func(*tomlfile.Node) string { return dataset.Unmeasured }
		}
	case dataset.DateKey:
		if c.Placeholder = m.say("web.hint.date"); k.Or == dataset.TextKey {
			how.read = func(text string) (newValue, error) {
				if typed.IsDate(text) {
					return readDate(text)
				}
				return readText(text)
			}
		}
	default:
		if n := p.node(); slices.Contains(paragraphs, k.Name) || n != nil && strings.Contains(n.Text, "\n") {
			c.Kind = FieldLines
		}
		if slices.Contains([]string{"file", "sheet", "columns", "y", "x"}, k.Name) {
			how = m.terms.withPlaceholders(how)
		}
	}
	m.guardResult(k, m.add(m.bind(c, k, p, how)))
}

// bind ties a control to a key. A blank value removes the key, and so does one that the scope inherits anyway.
func (ed *Editor) bind(c *Control, k dataset.Key, p place, how codec) *Control {
	if n := p.node(); n != nil {
		c.Saved, c.Inherited = how.show(n), p.own == nil
	} else if c.Kind == FieldTick && k.Default == "true" {
		c.Saved = "true"
	}
	ed.control(c)
	blank := typed.Trim(c.Value) == "" && c.Kind != FieldTick
	keepsBlank := k.MayBeEmpty && (k.Required || k.Type == dataset.TextKey) && k.Group == "" && ed.scope == nil
	if !c.changed() && (!keepsBlank || p.node() != nil || !ed.isNewTable(p)) {
		return c
	}
	ed.write(c, func(e *editing) error {
		switch {
		case blank && keepsBlank:
			return p.set(e, newValue{single: tomlfile.TextValue("")})
		case blank, len(p.inherited) > 0 && c.Value == how.show(p.inherited[0]):
			return e.remove(p.path...)
		}
		value, err := how.read(c.Value)
		if err != nil {
			return err
		}
		return p.set(e, value)
	})
	return c
}

func (ed *Editor) isNewTable(key place) bool {
	return ed.file.Root.Find(key.path[:len(key.path)-1]...) == nil
}

func (ed *Editor) codec(holds dataset.KeyType) codec {
	switch holds {
	case dataset.NumberKey:
		value := ed.terms.valueTerm()
		return codec{
			func(n *tomlfile.Node) string {
				return ownValue().ReplaceAllString(ed.terms.showNumber(n), "${1}"+value)
			},
			func(text string) (newValue, error) {
				return ed.terms.readNumber(strings.ReplaceAll(text, value, "value"), true)
			},
		}
	case dataset.FormulaKey:
		return codec{ed.terms.showNumber, func(text string) (newValue, error) { return ed.terms.readNumber(text, false) }}
	case dataset.NumbersKey:
		return codec{func(n *tomlfile.Node) string { return joined(n, "; ", ed.terms.showNumber) }, func(text string) (newValue, error) {
			return readList(strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("; \t\n", r) }), ed.codec(dataset.NumberKey).read)
		}}
	case dataset.TextsKey, dataset.IDsKey:
		return codec{textLines, func(text string) (newValue, error) { return readList(strings.Split(text, "\n"), readText) }}
	case dataset.DateKey:
		return codec{func(n *tomlfile.Node) string {
			if n.Kind == tomlfile.Date {
				return n.Day().Format(dayFirst)
			}
			return showText(n)
		}, readDate}
	case dataset.SwitchKey:
		return codec{
			func(n *tomlfile.Node) string { return map[bool]string{true: "true"}[strings.EqualFold(n.Text, "true")] },
			func(text string) (newValue, error) { return newValue{single: tomlfile.SwitchValue(text != "")}, nil },
		}
	}
	return codec{showText, readText}
}

// dayFirst is how [typed.Date] reads a day, whatever the language.
const dayFirst = "02/01/2006"

func showText(n *tomlfile.Node) string {
	text, _ := tomlfile.Printable(n.Text)
	return text
}

func readText(text string) (newValue, error) {
	return newValue{single: tomlfile.TextValue(typed.Trim(text))}, nil
}

func readDate(text string) (newValue, error) {
	day, err := typed.Date(text)
	return newValue{single: tomlfile.DateValue(day)}, err
}

func joined(n *tomlfile.Node, separator string, show func(*tomlfile.Node) string) string {
	var parts []string
	for _, item := range tomlfile.Items(n) {
		parts = append(parts, show(item))
	}
	return strings.Join(parts, separator)
}

func readList(texts []string, read func(string) (newValue, error)) (newValue, error) {
	list := newValue{items: []newValue{}}
	for _, text := range texts {
		if typed.Trim(text) == "" {
			continue
		}
		item, err := read(text)
		if err != nil {
			return list, err
		}
		list.items = append(list.items, item)
	}
	return list, nil
}

// oneOrList writes a single entry without brackets.
func oneOrList(how codec) codec {
	return codec{how.show, func(text string) (newValue, error) {
		list, err := how.read(text)
		if err == nil && len(list.items) == 1 {
			return list.items[0], nil
		}
		return list, err
	}}
}

func (m *sectionMaker) intervalFields(p place, whole *Control) {
	how, saved := m.codec(dataset.NumberKey), tomlfile.Items(p.node())
	var ends []*Control
	for i, end := range []string{"low", "high"} {
		c := *whole
		c.Key, c.Label, c.Formula = p.key+"."+end, m.words.Text(locales.Msg("web.interval."+end).Text("Label", whole.Label)), true
		if i < len(saved) {
			c.Saved, c.Inherited = how.show(saved[i]), p.own == nil
		}
		ends = append(ends, m.add(m.control(&c)))
	}
	if !ends[0].changed() && !ends[1].changed() {
		return
	}
	m.write(ends[0], func(e *editing) error {
		list, err := readList([]string{ends[0].Value, ends[1].Value}, how.read)
		switch {
		case err != nil:
			return err
		case len(list.items) == 0:
			return e.remove(p.path...)
		case len(list.items) == 1:
			return locales.Msg("web.both_range_ends")
		}
		return p.set(e, list)
	})
}

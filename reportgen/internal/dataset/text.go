package dataset

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

func isBlank(n *tomlfile.Node) bool {
	return n == nil || n.Kind == tomlfile.Text && typed.Trim(n.Text) == ""
}

// textOf returns a single value as text to print. A number or date counts as typed.
func (t *table) textOf(n *tomlfile.Node) string {
	if n == nil {
		return ""
	}
	if n.Kind == tomlfile.Table || n.Kind == tomlfile.List || n.Kind == tomlfile.Switch {
		t.fail(n, locales.Msg("dataset.want_text"))
		return ""
	}
	text, refused := tomlfile.Printable(n.Text)
	if refused >= 0 {
		t.fail(n, locales.Msg("toml.control_character").Text("Code", fmt.Sprintf("U+%04X", refused)))
	}
	return text
}

func (t *table) text(key string, kind EntryKind) string {
	text := t.textOf(t.get(key))
	t.note(key, kind, text)
	return text
}

func (t *table) prose(key string) Prose { return Prose(t.text(key, ProseEntry)) }

func (t *table) name(key string) Name { return Name(t.text(key, NameEntry)) }

// line reads a text that identifies something, and so has one line and no translation.
func (t *table) line(key string) string {
	text := t.text(key, WordEntry)
	if strings.Contains(text, "\n") {
		t.fail(t.get(key), locales.Msg("dataset.one_line"))
	}
	return text
}

func (t *table) unit() Name {
	unit := t.name("unit")
	if t.owner != nil && strings.Contains(string(unit), "%") {
		t.owner.inPercent = true
	}
	return unit
}

// texts reads a list of texts, passing over empty ones.
func texts[T ~string](t *table, key string, kind EntryKind) []T {
	var list []T
	var items []string
	for _, n := range t.list(key) {
		if text := t.textOf(n); text != "" {
			list, items = append(list, T(text)), append(items, text)
		}
	}
	t.noteList(key, kind, items)
	return list
}

// paragraphs reads a text, or a list of its paragraphs.
func (t *table) paragraphs(n *tomlfile.Node) string {
	var parts []string
	for _, entry := range tomlfile.Items(n) {
		if text := t.textOf(entry); text != "" {
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, "\n\n")
}

// choice reads one of some words, in any letter case. A missing key gives the
// first, which is not recorded; a wrong one gives "".
func choice[T ~string](t *table, key string, options ...T) T {
	n := t.get(key)
	if n == nil {
		if t.has(key) {
			return ""
		}
		return options[0]
	}
	words := make([]string, len(options))
	for i, option := range options {
		words[i] = string(option)
	}
	i := t.oneOf(n, strings.ToLower(typed.Trim(n.Text)), words)
	if i < 0 {
		return ""
	}
	if i > 0 {
		t.note(key, WordEntry, words[i])
	}
	return options[i]
}

// oneOf returns the index of a word among the options, or reports it and returns -1.
func (t *table) oneOf(n *tomlfile.Node, word string, options []string) int {
	i := slices.Index(options, word)
	if i >= 0 {
		return i
	}
	if meant := t.suggest(word, options); meant != "" {
		t.fail(n, locales.Msg("dataset.misspelt_choice").Text("Text", typed.Excerpt(word)).Text("Meant", meant))
	} else {
		t.fail(n, locales.Msg("dataset.unknown_choice").Text("Text", typed.Excerpt(word)).Text("Known", listed(options)))
	}
	return -1
}

// flag reads true or false, with or without quotes.
func (t *table) flag(key string, usual bool) bool {
	n := t.get(key)
	if n == nil {
		return usual
	}
	word := strings.ToLower(typed.Trim(n.Text))
	if word != "true" && word != "false" {
		t.fail(n, locales.Msg("dataset.want_switch"))
		return usual
	}
	if (word == "true") != usual {
		t.note(key, WordEntry, word)
	}
	return word == "true"
}

func isDate(n *tomlfile.Node) bool {
	return n.Kind == tomlfile.Date || n.Kind == tomlfile.Text && typed.IsDate(n.Text)
}

func (t *table) dateOf(n *tomlfile.Node) time.Time {
	switch n.Kind {
	case tomlfile.Table, tomlfile.List:
		t.fail(n, locales.Msg("dataset.want_date"))
		return time.Time{}
	case tomlfile.Date:
		if day := n.Day(); day.Year() >= 1000 {
			return day
		}
	}
	day, err := typed.Date(n.Text)
	if err != nil {
		t.fail(n, asMessage(err))
	}
	return day
}

// date reads a day; an empty text is none.
func (t *table) date(key string) time.Time {
	n := t.get(key)
	if isBlank(n) {
		return time.Time{}
	}
	day := t.dateOf(n)
	t.note(key, DateEntry, day.Format(time.DateOnly))
	return day
}

package dataset

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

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

func prose(name string, into *Prose) *key {
	return own(name, TextKey).by(func(t *table) { *into = Prose(t.text(name, ProseEntry)) })
}

// reason describes why something is accepted or left out. A mark that was copied from the manual is none.
func reason(name string, into *Prose) *key {
	return prose(name, into).then(func(t *table) {
		if n := t.get(name); n != nil && (*into == "…" || name == "withdrawn" && !strings.ContainsFunc(string(*into), unicode.IsLetter)) {
			t.fail(n, locales.Msg("dataset.reason_unwritten"))
		}
	})
}

func name(called string, into *Name) *key {
	return own(called, TextKey).by(func(t *table) { *into = Name(t.text(called, NameEntry)) })
}

func line(name string, into *string) *key { return bind(name, TextKey, into, (*table).line) }

func date(name string, into *time.Time) *key { return bind(name, DateKey, into, (*table).date) }

// line reads a text that identifies something, and so has one line and no translation.
func (t *table) line(key string) string {
	text := t.text(key, WordEntry)
	if strings.Contains(text, "\n") {
		t.fail(t.get(key), locales.Msg("dataset.one_line"))
	}
	return text
}

// unit describes the unit of a table's figures.
func unit(into *Name) *key {
	return own("unit", TextKey).by(func(t *table) {
		*into = Name(t.text("unit", NameEntry))
		t.owner.inPercent = strings.Contains(string(*into), "%")
	})
}

// texts describes a list of texts, of which the empty ones are passed over.
func texts[T Prose | Name](name string, into *[]T, kind EntryKind) *key {
	return own(name, TextsKey).by(func(t *table) {
		for _, n := range t.list(name) {
			if text := t.textOf(n); text != "" {
				*into = append(*into, T(text))
			}
		}
		t.noteList(name, kind, spelt(*into))
	})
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

// choice describes one of some words, in any letter case. The first is the
// default, which is not recorded.
func choice[T ~string](name string, into *T, words ...T) *key {
	k := own(name, ChoiceKey).offering(spelt(words)...).byDefault(string(words[0]))
	return k.by(func(t *table) {
		if n := t.get(name); n == nil {
			k.word = t.impliedWord(k)
		} else if k.word = strings.ToLower(typed.Trim(n.Text)); t.oneOf(n, k.word, k.Choices) < 0 {
			k.word = ""
		}
		if *into = T(k.word); k.word != k.Default {
			t.note(name, WordEntry, k.word)
		}
	})
}

// either describes a choice of two words, and tells whether it is the other.
func either(name string, isOther *bool, usual, other string) *key {
	var word string
	return choice(name, &word, usual, other).then(func(*table) { *isOther = word == other })
}

func oneOrTwo(name string, into *int) *key {
	var word string
	return choice(name, &word, "1", "2").then(func(*table) { *into, _ = strconv.Atoi(word) })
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

// toggle describes true or false, with or without quotes, and tells whether it is not as usual.
func toggle(name string, isOther *bool, usual bool) *key {
	k := own(name, SwitchKey).byDefault(strconv.FormatBool(usual))
	return k.by(func(t *table) {
		n := t.get(name)
		if n == nil {
			k.word = t.impliedWord(k)
			return
		}
		if k.word = strings.ToLower(typed.Trim(n.Text)); k.word != "true" && k.word != "false" {
			k.word = ""
			t.fail(n, locales.Msg("dataset.want_switch"))
		} else if *isOther = k.word != k.Default; *isOther {
			t.note(name, WordEntry, k.word)
		}
	})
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

package dataset

import (
	"slices"
	"strings"
	"testing"

	"github.com/ifv/ifv/locales"
)

func TestEveryKeyAndFigureHasWords(t *testing.T) {
	english := locales.English() // the tests of locales hold the other languages to it
	for table, keys := range describedTables() {
		labelled := map[string]string{}
		for _, k := range keys {
			label := k.Label(english)
			if label == "" || k.Help(english) == "" {
				t.Errorf("%s %s lacks key.%s.%[2]s or key_help.%[3]s.%[2]s", table, k.Name, k.Table)
			} else if other := labelled[label]; other != "" {
				t.Errorf("%s: %s and %s are both %q", table, other, k.Name, label)
			}
			labelled[label] = k.Name
			for _, f := range k.Figures {
				if !english.Has("figure." + f.Name) {
					t.Errorf("%s lacks figure.%s", table, f.Name)
				}
			}
		}
	}
}

// A slip in a description would otherwise show only with the dataset that meets it.
func TestDescriptionsNameWhatExists(t *testing.T) {
	for table, keys := range describedTables() {
		for _, k := range keys {
			if k.Refers != "" && kindOfTable(k.Refers).name == "" {
				t.Errorf("%s %s names the kind %s", table, k.Name, k.Refers)
			}
			for _, c := range k.Only {
				for _, name := range c.Keys {
					i := slices.IndexFunc(keys, func(other Key) bool { return other.Name == name })
					if i < 0 || slices.ContainsFunc(c.Words, func(word string) bool { return word != "true" && !slices.Contains(keys[i].Choices, word) }) {
						t.Errorf("%s %s goes with %s, which cannot be", table, k.Name, c)
					}
				}
			}
		}
	}
}

func TestAFormsViewOfAKey(t *testing.T) {
	keys := Keys("budget", "input", "parts", "worst_of")
	k := keys[slices.IndexFunc(keys, func(k Key) bool { return k.Name == "k" })]
	spanish, err := locales.Load("es")
	if err != nil {
		t.Fatal(err)
	}
	equal(t, "k", []any{k.Type, k.Default, k.Required, k.Only[0].String(), k.Domain.NotZero, k.Label(spanish)},
		[]any{NumberKey, "2", false, "expanded", true, "Factor de cobertura"})
	equal(t, "no such table", Keys("budget", "inputs"), []Key(nil))
}

func TestFigureOf(t *testing.T) {
	for name, want := range map[string]Figure{
		"trueness u_bias": {"u_bias", InUnit, false}, "budget u_bias": {"u_bias", InPercent, false},
		"interference error": {"error", InPercent, true}, "proficiency en": {"en", Plain, true},
		"budget.b.input share": {"share", InPercent, false}, "precision lod": {}, "lab n": {},
	} {
		kind, figure, _ := strings.Cut(name, " ")
		equal(t, name, FigureOf(kind, figure), want)
	}
}

func TestTheUsualOutlinePrintsEveryKind(t *testing.T) {
	sections := each(loadText(t, head).Outline.Sections, func(s Section) string { return s.ID })
	for _, k := range kinds {
		if len(k.sections) > 0 && !slices.Contains(sections, k.sections[0]) {
			t.Errorf("templates/ifv.toml lacks the section %s", k.sections[0])
		}
	}
}

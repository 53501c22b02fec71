package dataset

import (
	"strings"

	"github.com/ifv/ifv/locales"
)

var methodKeys = []string{
	"name", "analyte", "unit", "reference", "procedure", "plan", "matrices", "range", "max_dilution", "scale", "replicates",
	"analysts", "equipment", "reagents", "steps",
}

func (m *Method) decode(t *table) {
	if t.require("name"); t.get("unit") == nil {
		t.require("unit") // but it may be empty, as for pH
	}
	*m = Method{
		At:            t.position(),
		Name:          t.prose("name"),
		Analyte:       t.prose("analyte"),
		Unit:          t.name("unit"),
		Reference:     t.name("reference"),
		Procedure:     t.name("procedure"),
		Plan:          t.name("plan"),
		Matrices:      texts[Prose](t, "matrices", ProseEntry),
		Range:         t.interval("range"),
		MaxDilution:   t.number("max_dilution", between(1, 1e9)),
		IntervalScale: choice(t, "scale", "ratio", "interval") == "interval",
		Replicates:    t.number("replicates", count),
		Analysts:      texts[Name](t, "analysts", NameEntry),
		Equipment:     t.items(),
		Reagents:      texts[Prose](t, "reagents", ProseEntry),
		Steps:         texts[Prose](t, "steps", ProseEntry),
	}
}

// items reads method.equipment. Its entry lists ids and free text alike.
func (t *table) items() []Item {
	var items []Item
	var all, free []string
	for _, n := range t.list("equipment") {
		text := t.textOf(n)
		switch {
		case text == "":
			continue
		case t.byName["equipment."+text] != nil || isID(text) && strings.Contains(text, "_"):
			items = append(items, Item{Equipment: lookUp[Equipment](t, n, "equipment", text)})
		default:
			items, free = append(items, Item{Text: Prose(text), Resembles: t.resembledEquipment(text)}), append(free, text)
		}
		all = append(all, text)
	}
	if all != nil {
		t.record.add("equipment", entry{key: t.path("equipment"), kind: ProseEntry, items: all, translated: free, mixed: true})
	}
	return items
}

// resembledEquipment returns the id for which a free text may be a slip that
// loses a certificate. It may as well be an honest "burette" beside burette25.
func (t *table) resembledEquipment(text string) string {
	if !isID(text) || text != strings.ToLower(text) {
		return ""
	}
	return t.suggest(text, t.ids("equipment"))
}

func equipmentKind() *kind {
	return &kind{
		name:   "equipment",
		keys:   strings.Fields("label note code certificate calibrated due " + componentKeys),
		create: func(common Table) any { return &Equipment{ID: common.ID, At: common.At} },
		decode: func(value any, t *table) { value.(*Equipment).decode(t) },
	}
}

func (e *Equipment) decode(t *table) {
	e.Label, e.Note = t.prose("label"), t.prose("note")
	e.Code, e.Certificate = t.name("code"), t.name("certificate")
	e.Calibrated, e.Due = t.date("calibrated"), t.date("due")
	if t.sound() && !e.Due.IsZero() && e.Due.Before(e.Calibrated) {
		t.fail(t.get("due"), locales.Msg("dataset.due_before_calibrated").Date("Due", e.Due).Date("Calibrated", e.Calibrated))
	}
	for key := range strings.FieldsSeq(componentKeys) {
		if t.has(key) {
			e.Uncertainty = new(t.component())
			return
		}
	}
}

package dataset

import (
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
)

const (
	formKeys      = "standard expanded half_width series purity temperature_range calibration budget equipment parts worst_of"
	componentKeys = "value unit dof " + formKeys + " k distribution expansion of signals weight"

	waterExpansion = 2.1e-4 // per °C, near 20 °C
)

var partKeys = strings.Fields("label " + componentKeys)

// component reads the form of uncertainty of an input, a part or a piece of equipment.
func (t *table) component() Component {
	c := Component{At: t.position(), Value: t.number("value", anyNumber), Unit: t.name("unit"), DOF: t.number("dof", positive)}
	forms := strings.Fields(formKeys)
	if c.Form = Form(t.atMostOne(forms...)); c.Form == "" {
		if t.has("value") {
			t.fail(t.node, locales.Msg("dataset.no_uncertainty").Text("Keys", strings.Join(forms, ", ")))
		} else {
			t.missingOneOf(forms...)
		}
		return c
	}
	for _, only := range [][]string{
		{"expanded", "k"}, {"half_width", "distribution"}, {"temperature_range", "expansion"},
		{"series", "of"}, {"calibration", "signals", "weight"},
	} {
		t.onlyWith(t.has(only[0]), only[0], only[1:]...)
	}
	before := t.faults
	if t.require(string(c.Form)); t.faults == before {
		c.decodeForm(t)
	}
	return c
}

func (c *Component) decodeForm(t *table) {
	key := string(c.Form)
	switch c.Form {
	case Standard:
		c.Amount = t.number(key, notNegative, "value")
	case Expanded:
		c.Amount, c.K = t.number(key, notNegative, "value"), t.numberOr("k", positive, 2)
	case HalfWidth:
		c.Amount, c.Distribution = t.number(key, notNegative, "value"), choice(t, "distribution", Rectangular, Triangular, Arcsine)
	case Purity:
		c.Amount, c.Distribution = t.number(key, purity, "value"), Rectangular
	case Temperature:
		c.Amount, c.Distribution = t.number(key, notNegative, "value"), Rectangular
		c.Expansion = t.numberOr("expansion", notNegative, waterExpansion)
	case FromSeries:
		c.Series, c.OfMean = references[Series](t, key, "series"), choice(t, "of", "single", "mean") == "mean"
	case FromCalibration:
		t.require("signals")
		c.Calibration, c.Signals = reference[Calibration](t, key, "calibration"), t.numbers("signals", anyNumber)
		c.SignalWeight = t.number("weight", positive)
	case FromBudget:
		c.Budget = reference[Budget](t, key, "budget")
	case FromEquipment:
		c.decodeEquipment(t)
	case Parts, WorstOf:
		t.tables(key, partKeys, func(t *table) {
			label, part := t.prose("label"), t.component()
			part.Label = label
			c.Parts = append(c.Parts, &part)
		})
	}
}

// purity is in percent; 0.998 would otherwise pass as a reagent that is 99 % impurities.
func purity(v float64) (locales.Message, bool) {
	return locales.Msg("dataset.bad_purity"), 2 <= v && v <= 200
}

func (c *Component) decodeEquipment(t *table) {
	e := reference[Equipment](t, "equipment", "equipment")
	if c.Equipment = e; e == nil {
		return
	}
	t.whenSound("equipment."+e.ID, func() {
		if e.Uncertainty == nil {
			t.fail(t.get("equipment"), locales.Msg("dataset.equipment_without_uncertainty").Text("ID", e.ID))
		}
	})
}

// exceeds reports whether c has more parts, with those of its equipment, than
// remain allowed. Equipment that names other equipment could multiply them.
func (c *Component) exceeds(allowed *int) bool {
	if *allowed--; *allowed < 0 {
		return true
	}
	if c.Equipment != nil && c.Equipment.Uncertainty != nil {
		return c.Equipment.Uncertainty.exceeds(allowed)
	}
	return slices.ContainsFunc(c.Parts, func(part *Component) bool { return part.exceeds(allowed) })
}

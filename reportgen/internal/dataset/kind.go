package dataset

import (
	"slices"
	"strings"
)

// A kind is a family of tables named [kind.id].
type kind struct {
	name      string
	keys      []string
	figures   []string
	judged    []string // what criteria may name besides the figures
	described map[string]Figure
	create    func(Table) any
	decode    func(value any, t *table)
}

// kinds lists what may stand at the top of a dataset. A new study kind goes here.
var kinds = []*kind{
	equipmentKind(), seriesKind(), calibrationKind(), precisionKind(), truenessKind(), recoveryKind(), limitsKind(),
	loqCheckKind(), capabilityKind(), qcKind(), interferenceKind(), proficiencyKind(), budgetKind(),
}

// newKind describes the tables that become a T. Its own keys and its figures
// are separated by spaces.
func newKind[T any, P interface {
	*T
	Study
}](name, keys string, decode func(P, *table), figures ...[]Figure) *kind {
	k := &kind{name: name, keys: strings.Fields(keys + " label note criteria stated"), described: map[string]Figure{}}
	for _, f := range slices.Concat(figures...) {
		k.figures, k.described[f.Name] = append(k.figures, f.Name), f
	}
	k.create = func(common Table) any {
		value := P(new(T))
		*value.Common() = common
		return value
	}
	k.decode = func(value any, t *table) {
		study := value.(P)
		common := study.Common()
		common.Label = t.prose("label")
		decode(study, t)
		common.Note = t.prose("note")
		common.Criteria, common.Stated = t.criteria(k.figures, k.judged), t.stated(k.figures)
	}
	return k
}

func kindNames(kinds []*kind) []string {
	names := make([]string, len(kinds))
	for i, k := range kinds {
		names[i] = k.name
	}
	return names
}

func kindNamed(name string) *kind {
	if name == "input" || strings.HasSuffix(name, ".input") {
		return inputKind
	}
	if i := slices.IndexFunc(kinds, func(k *kind) bool { return k.name == name }); i >= 0 {
		return kinds[i]
	}
	return &kind{}
}

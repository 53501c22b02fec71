package revision

import (
	"reflect"
	"testing"

	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

func TestANewIDHidesNoChange(t *testing.T) {
	state := func(id, label, rule string) State {
		scope := Scope{Analyte: id, Matrix: "tap", Verdict: assess.Suitable}
		return State{
			Scopes: []Scope{scope}, Figures: map[string]float64{scope.Key() + ".precision.s.rsd_r": 8},
			Content: []dataset.Entry{
				{Key: "analyte." + id + ".label", Value: label, Kind: dataset.ProseEntry},
				{Key: "precision.s.criteria.rsd_r", Value: rule, Kind: dataset.RuleEntry, Scope: scope.Key()},
			},
		}
	}
	before := state("gHCH", "γ-HCH", "<= 10")
	want := []Change{
		{Kind: Criterion, Key: "precision.s.criteria.rsd_r", Form: Rule, Before: []string{"<= 10"}, After: []string{"<= 15"}, Scopes: []string{"analyte.lindane.matrix.tap"}},
		{Kind: Text, Key: AnalyteKey, Form: Word, Before: []string{"gHCH"}, After: []string{"lindane"}},
	}
	if got := Compare(before, state("lindane", "γ-HCH", "<= 15")); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if got := Compare(before, state("DDT", "p,p′-DDT", "<= 15")); len(got) != 2 || got[0].After != nil || got[1].Before != nil {
		t.Errorf("got %+v, want one analyte removed and another added", got)
	}
}

package revision

import (
	"fmt"
	"reflect"
	"testing"
)

func TestCondenseKeepsWhatFewScopesHave(t *testing.T) {
	rule := Change{Kind: Criterion, Key: "precision.low.criteria.rsd_r", After: []string{"< 5"}, Scopes: []string{"analyte.0"}}
	few := Change{Kind: Figure, Key: "limits.low.lod", After: []string{"1"}, Scopes: []string{"analyte.0"}}
	changes, many := []Change{rule, few}, Change{Kind: Figure, Key: "series.low", Form: Various}
	for i := range 7 {
		scope := fmt.Sprint("analyte.", i)
		many.Scopes = append(many.Scopes, scope)
		for _, key := range []string{"series.low.mean", "series.low.s"} {
			changes = append(changes, Change{Kind: Figure, Key: key, After: []string{fmt.Sprint(i)}, Scopes: []string{scope}})
		}
	}
	if got, want := Condense(changes), []Change{rule, few, many}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if six := changes[:len(changes)-2]; !reflect.DeepEqual(Condense(six), six) {
		t.Error("the values of six scopes were dropped")
	}
}

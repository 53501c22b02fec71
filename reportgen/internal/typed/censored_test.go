package typed

import "testing"

func TestCensored(t *testing.T) {
	for want, texts := range map[Censoring][]string{
		Below:       {"ND", "n.d.", "N/D", "<0.1", "< 0,1", "≤ 2", "<LOQ", "< L.D.", "No detectado", "Μ.Α.", "δεν ανιχνεύθηκε"},
		Above:       {">300", "> 2419,6", "TNTC", "Incontable", "MNPC", "αμέτρητες"},
		Unavailable: {"n.a.", "N/A", "n. a."},
		Uncensored:  {"", "0.1", "<", "<>3", "=3", "LOQ", "Nde", "< high", "Na", "series.a.mean"},
	} {
		for _, text := range texts {
			if got := Censored(text); got != want {
				t.Errorf("%q: got %v, want %v", text, got, want)
			}
		}
	}
}

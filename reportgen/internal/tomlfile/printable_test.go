package tomlfile

import "testing"

func TestATextThatPassesAsCleanNeedsNoCleaning(t *testing.T) {
	for r := range rune(0x2200) {
		for _, text := range []string{string(r), "a" + string(r), string(r) + "a", "α" + string(r) + "a"} {
			if clean, refused := cleaned(text); isClean(text) && (clean != text || refused != -1) {
				t.Errorf("%+q would become %+q", text, clean)
			}
		}
	}
}

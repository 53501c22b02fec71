package assess

import "testing"

func TestAnUndetectedUnspikedSampleCountsAsZero(t *testing.T) {
	const spike = "series.x.values = [9.4, 9.6]\nrecovery.x = { unspiked = 'b', added = 10 }\n"
	expectEach(t, []figureCase{
		{"never detected", spike + `series.b.values = ["ND", "<0.1"]`, "recovery.x: recovery=95 series.b: n=2 mean=absent"},
		{"one is excluded", spike + `series.b = { values = ["ND", 3], exclude = [{ row = 2, reason = "Carry-over" }] }`, "recovery.x: recovery=95"},
		{"not analysed", spike + `series.b = { values = ["n.a.", 0.5], exclude = [{ row = 1, reason = "Lost" }] }`, "recovery.x: recovery=90"},
	})
}

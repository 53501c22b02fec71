package dataset

import "strings"

// LimitsApproach is limits.approach.
type LimitsApproach string

// The approaches to the limits of detection and quantification.
const (
	ByBlank       LimitsApproach = "blank"
	ByBlankMax    LimitsApproach = "blank_max"
	ByEurachem    LimitsApproach = "eurachem"
	ByEPA         LimitsApproach = "epa_mdl"
	ByCalibration LimitsApproach = "calibration"
)

// Limits is a [limits.id] table.
type Limits struct {
	Table
	Approach        LimitsApproach // ByBlank if not given
	Series          *Series        // nil for ByCalibration, or if the table only states its figures
	Blanks          *Series        // ByEPA; may be nil
	Calibration     *Calibration   // ByCalibration
	Replicates      Number         // ByEurachem and ByCalibration: averaged into a routine result
	BlankReplicates Number         // ByEurachem: averaged into its blank correction
	Alpha           Number         // ByCalibration
	Range           Interval       // the part of the working range whose limits these are
}

func limitsKind() *kind {
	const keys = "approach series blanks calibration replicates blank_replicates alpha range"
	return newKind("limits", keys, (*Limits).decode, inUnit("lod loq decision_limit"))
}

func (l *Limits) decode(t *table) {
	l.Approach = choice(t, "approach", ByBlank, ByBlankMax, ByEurachem, ByEPA, ByCalibration)
	switch {
	case l.Approach == "":
		return
	case !t.has("approach") && t.has("calibration"):
		l.Approach = ByCalibration
		t.note("approach", WordEntry, string(ByCalibration))
	}
	t.onlyWith(l.Approach != ByCalibration, approaches(ByBlank, ByBlankMax, ByEurachem, ByEPA), "series")
	t.onlyWith(l.Approach == ByCalibration, approaches(ByCalibration), "calibration", "alpha")
	t.onlyWith(l.Approach == ByEPA, approaches(ByEPA), "blanks")
	t.onlyWith(l.Approach == ByEurachem, approaches(ByEurachem), "blank_replicates")
	t.onlyWith(l.Approach == ByEurachem || l.Approach == ByCalibration, approaches(ByEurachem, ByCalibration), "replicates")
	if l.Approach == ByCalibration {
		l.Calibration = namesake[Calibration](t, "calibration", "calibration", true)
	} else {
		l.Series = t.studied()
	}
	l.Blanks = reference[Series](t, "blanks", "series")
	l.Replicates, l.BlankReplicates = t.number("replicates", count), t.number("blank_replicates", count)
	l.Alpha, l.Range = t.number("alpha", between(1e-6, 0.25)), t.interval("range")
}

// approaches spells the approaches to which a key applies.
func approaches[T ~string](names ...T) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = `"` + string(name) + `"`
	}
	return "approach = " + strings.Join(quoted, " / ")
}

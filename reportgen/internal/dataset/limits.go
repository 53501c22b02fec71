package dataset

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

var limitsKind = newKind[Limits]("limits", "limits", inUnit("lod loq decision_limit"))

func (l *Limits) keys() []*key {
	by := func(approaches ...LimitsApproach) Condition { return when("approach", approaches...) }
	return []*key{
		choice("approach", &l.Approach, ByBlank, ByBlankMax, ByEurachem, ByEPA, ByCalibration),
		studied(&l.Series).only(by(ByBlank, ByBlankMax, ByEurachem, ByEPA)),
		reference("blanks", &l.Blanks, "series").only(by(ByEPA)),
		reference("calibration", &l.Calibration, "calibration").namesake(never).only(by(ByCalibration).implied()),
		number("replicates", &l.Replicates, count).only(by(ByEurachem, ByCalibration)),
		number("blank_replicates", &l.BlankReplicates, count).only(by(ByEurachem)),
		number("alpha", &l.Alpha, between(1e-6, 0.25)).assuming("0.01").only(by(ByCalibration)),
		interval("range", &l.Range),
	}
}

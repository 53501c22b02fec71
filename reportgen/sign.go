package reportgen

import (
	"cmp"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/audit"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/sign"
)

// A Role is the capacity in which someone signs.
type Role string

// The roles, in the order in which they sign.
const (
	Prepared Role = "prepared"
	Reviewed Role = "reviewed"
	Approved Role = "approved"
)

// ParseRole reads a role as a user types it.
func ParseRole(name string) (Role, error) {
	role, err := sign.ParseRole(name)
	return Role(role), err
}

// Message words the role as the heading of its box, such as "Prepared by".
func (r Role) Message() locales.Message { return sign.Role(r).Message() }

// Sign returns an issued original with one more box filled, as PAdES baseline B
// and dated by this computer's clock. Earlier signatures stay valid.
//
// It refuses a draft, a translation, a summary, a PDF that does not follow from
// its data, a role that is filled, locked or out of order, and an expired certificate.
func Sign(report []byte, role Role, key *Key) ([]byte, error) {
	return Signing{Role: role, Key: key}.Sign(report)
}

// SignFile is [Sign] in place. The file is replaced whole or left untouched, and
// two signers at once take turns.
func SignFile(path string, role Role, key *Key, options Options) error {
	return Signing{Role: role, Key: key}.SignFile(path, options)
}

// A Signing is a signature to be made, with the choices that [Sign] leaves out.
type Signing struct {
	Role Role
	Key  *Key

	// Timestamp is the URL of a time-stamping service (RFC 3161), which makes the
	// signature PAdES B-T. It gets a hash and nothing else. If it gives no sound
	// stamp, nothing is signed. Without it the network is not used.
	Timestamp string

	// Confirm, if not nil, is called before signing when the key's holder is not the
	// person named in the box or has signed another role, or an earlier signature
	// or the pages cannot be checked. Its error stops the signing, and is returned as it is.
	Confirm func(warnings []locales.Message) error
}

// Sign is [Sign] with these choices.
func (s Signing) Sign(report []byte) ([]byte, error) { return s.sign(report, audit.Place{}) }

// SignFile is [SignFile] with these choices.
func (s Signing) SignFile(path string, options Options) error {
	var declined error
	if confirm := s.Confirm; confirm != nil {
		s.Confirm = func(warnings []locales.Message) error {
			declined = confirm(warnings)
			return declined
		}
	}
	err := options.disk().Update(path, func(report []byte) ([]byte, error) {
		if report == nil {
			return nil, disk.Fault(path, disk.ErrMissing)
		}
		signed, err := s.sign(report, audit.Place{Disk: options.disk(), Path: path})
		return signed, disk.About(path, err)
	})
	return cmp.Or(declined, err)
}

func (s Signing) sign(report []byte, place audit.Place) ([]byte, error) {
	role, err := sign.ParseRole(string(s.Role))
	if err != nil {
		return nil, err
	}
	return audit.Sign(report, audit.Request{Role: role, Key: s.Key.key, TimeService: s.Timestamp, Confirm: s.Confirm}, place)
}

package flagtype

import (
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
)

// Minimum returns a flag that sets a count, or with a percent sign a share.
func Minimum(count *uint32, share *float64) pflag.Value { return minimum{count: count, share: share} }

type minimum struct {
	count *uint32
	share *float64
}

func (m minimum) Type() string { return "N" }

func (m minimum) String() string {
	if *m.share > 0 {
		return strconv.FormatFloat(100**m.share, 'g', -1, 64) + "%"
	}
	return strconv.FormatUint(uint64(*m.count), 10)
}

func (m minimum) Set(text string) error {
	*m.count = 0
	*m.share = 0
	if strings.HasSuffix(text, "%") {
		share, err := ParseShare(text)
		if err != nil {
			// ParseShare would suggest a fraction, which this flag refuses.
			return errors.New("use a share from 0% to 100%, or a count such as 1000")
		}
		*m.share = share
		return nil
	}
	count, err := strconv.ParseUint(text, 0, 32)
	if err != nil {
		return errors.New("use a count such as 1000, or a share such as 30%")
	}
	// In a request 0 would ask for the default, which may be higher.
	*m.count = uint32(max(count, 1))
	return nil
}

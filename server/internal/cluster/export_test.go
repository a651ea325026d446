package cluster

const HeaderBytes = headerBytes

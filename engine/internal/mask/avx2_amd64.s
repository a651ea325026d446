#include "textflag.h"

// LOAD reads the first min(CX, 4) masks at SI into Y0, and marks their lanes in Y1.
#define LOAD \
	VMOVQ        CX, X1                   \
	VPBROADCASTQ X1, Y1                   \
	VPCMPGTQ     ·laneNumbers(SB), Y1, Y1 \
	VPMASKMOVQ   (SI), Y1, Y0

// PACK appends the lanes of Y0 that Y1 marks to DI[BX:]. It overwrites AX, R8 and Y1.
#define PACK \
	VMOVMSKPD Y1, AX         \
	POPCNTL   AX, R8         \
	SHLL      $5, AX         \
	VMOVDQU   (R14)(AX*1), Y1 \
	VPERMD    Y0, Y1, Y1     \
	VMOVDQU   Y1, (DI)(BX*8) \
	ADDQ      R8, BX

// func restrictAVX2(dst, src []uint64, x uint64) (n int, singles uint64, full int)
TEXT ·restrictAVX2(SB), NOSPLIT, $0-80
	MOVQ         dst_base+0(FP), DI
	MOVQ         src_base+24(FP), SI
	MOVQ         src_len+32(FP), CX
	MOVQ         x+48(FP), AX
	VMOVQ        AX, X2
	VPBROADCASTQ X2, Y2
	LEAQ         ·packLanes(SB), R14
	VPCMPEQQ     Y3, Y3, Y3
	VPXOR        Y4, Y4, Y4
	VPXOR        Y5, Y5, Y5
	XORL         BX, BX
	XORL         DX, DX

loop:
	LOAD
	VPAND     Y2, Y0, Y0
	VPADDQ    Y3, Y0, Y6
	VPAND     Y0, Y6, Y6
	VPCMPEQQ  Y4, Y6, Y6
	VPAND     Y0, Y6, Y7
	VPOR      Y7, Y5, Y5
	VPCMPEQQ  Y2, Y0, Y7
	VMOVMSKPD Y7, AX
	POPCNTL   AX, AX
	ADDQ      AX, DX
	VPOR      Y6, Y7, Y7
	VPXOR     Y3, Y7, Y1
	PACK
	ADDQ      $32, SI
	SUBQ      $4, CX
	JGT       loop

	VEXTRACTI128 $1, Y5, X6
	VPOR         X6, X5, X5
	VPSHUFD      $0x4e, X5, X6
	VPOR         X6, X5, X5
	VMOVQ        X5, singles+64(FP)
	MOVQ         BX, n+56(FP)
	MOVQ         DX, full+72(FP)
	VZEROUPPER
	RET

// func dropCoveredAVX2(masks, covers []uint64) int
TEXT ·dropCoveredAVX2(SB), NOSPLIT, $0-56
	MOVQ  masks_base+0(FP), DI
	MOVQ  masks_len+8(FP), CX
	MOVQ  covers_base+24(FP), R9
	MOVQ  covers_len+32(FP), R10
	MOVQ  CX, BX
	TESTQ R10, R10
	JEQ   done
	LEAQ  -8(R9)(R10*8), R11
	LEAQ  ·packLanes(SB), R14
	VPXOR Y4, Y4, Y4
	MOVQ  DI, SI
	XORL  BX, BX

block:
	LOAD
	MOVQ R9, R12
	MOVQ R11, R13

cover:
	VPBROADCASTQ (R12), Y2
	VPBROADCASTQ (R13), Y3
	VPANDN       Y0, Y2, Y2
	VPANDN       Y0, Y3, Y3
	VPCMPEQQ     Y4, Y2, Y2
	VPCMPEQQ     Y4, Y3, Y3
	VPOR         Y2, Y3, Y2
	VPANDN       Y1, Y2, Y1
	ADDQ         $8, R12
	SUBQ         $8, R13
	CMPQ         R12, R13
	JLS          cover

	PACK
	ADDQ $32, SI
	SUBQ $4, CX
	JGT  block
	VZEROUPPER

done:
	MOVQ BX, ret+48(FP)
	RET

/* Figures of the main link that sender and receiver share. */
#ifndef PF_EDP_CONSTANTS_H
#define PF_EDP_CONSTANTS_H

#define PF_EDP_BS_BETWEEN_RESETS 512U
#define PF_EDP_MSA_GROUP 9U /* bytes */

#define PF_EDP_D10_2 0x4AU
#define PF_EDP_D11_6 0xCBU

#define PF_VB_ID_VERTICAL_BLANKING 0x01U
#define PF_VB_ID_NO_VIDEO 0x08U
#define PF_VB_ID_AUDIO_MUTE 0x10U
#define PF_VB_ID_KNOWN_BITS (PF_VB_ID_VERTICAL_BLANKING | PF_VB_ID_NO_VIDEO | PF_VB_ID_AUDIO_MUTE)

#endif

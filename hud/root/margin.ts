/** The room at the HUD's edge, and between its roots, in standard units. */
export const MARGIN = 14;

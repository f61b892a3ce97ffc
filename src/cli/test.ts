export const command: any = {};

/** `generation` moves on with any change that could alter which sub a method call finds. */
export const symbolTables = { generation: 1 };

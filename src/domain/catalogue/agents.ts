// What is shown of agents: assistants that work for a person through MCP.
import * as z from 'zod/mini';
import { agent, entry, reply } from './replies.ts';

export const agentSummary = reply(() => ({
  ...agent.def.getter().shape,
  lastAt: z.string(),
  /** How many of its commands take-back would try to reverse. */
  standing: z.int(),
}));
export type AgentSummary = z.output<typeof agentSummary>;

export const agentCommand = reply(() => ({
  commandNumber: z.int(),
  command: z.string(),
  at: z.string(),
  agent,
  state: z.enum(['standing', 'taken-back', 'partly-taken-back']),
  changes: z.int(),
  /** The first of its changes. `title` is that of the todo, if it is about one. */
  entries: z.array(z.extend(entry.def.getter(), { title: z.nullable(z.string()) })),
}));
export type AgentCommand = z.output<typeof agentCommand>;

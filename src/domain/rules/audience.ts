/** Another account, as it stands towards the user who sends it a list. The counts rise as a request goes on. */
export interface Recipient {
  email: string;
  acceptedLists: number;
  invitations: number;
  invitationsFromSender: number;
  trustsSender: boolean;
  blocksSender: boolean;
}

/** What only the server knows. */
export interface Audience {
  senderEmail: string;
  /** By user id. Those without an account are left out. */
  recipients: Map<string, Recipient>;
  /** Of the last entry in the list's log. */
  positionOf(listId: string): number;
}

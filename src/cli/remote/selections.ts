export const DIAGNOSTICS = 'diagnostics { rule severity message line column coordinate fix { title edits } }';

export const CHANGES =
  'changes { kind level coordinate message detail renamedTo witness affectedOperations blocking } suggestedBump';

export const OPERATIONS =
  'operationCount invalidOperations { client name isNewlyBroken problems { message file line column } }';

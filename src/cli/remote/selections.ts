export const DIAGNOSTIC = '{ rule severity message line column coordinate fix { title edits } }';

export const DIAGNOSTICS = `diagnostics ${DIAGNOSTIC}`;

export const CHANGES =
  'changes { kind level coordinate message detail renamedTo witness affectedOperations blocking } suggestedBump';

export const CHECK = `{
  passed ${DIAGNOSTICS} ${CHANGES}
  operationCount invalidOperations { client name isNewlyBroken problems { message file line column } }
}`;

// Each line is a call out of workerd, and there is one for every request.
const { log } = console;
console.log = (line, ...rest) => String(line).includes('"message":"Request"') || log(line, ...rest);

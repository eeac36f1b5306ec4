import { type ReactNode, useRef } from 'react';
import { graphql, mutate } from '../api/graphql.ts';
import { useUser } from '../api/session.ts';
import { Transfers, withUpload } from '../files/transfers.tsx';
import { useOwnPicture } from '../shell/own-picture.ts';
import { Avatar } from '../ui/avatar.tsx';
import { Button } from '../ui/button.tsx';
import { Section } from '../ui/section.tsx';
import { showError } from '../ui/toast.tsx';
import { nameOf } from '../ui/words.ts';

const SET_AVATAR = graphql(`mutation ($input: SetAvatarInput!) { setAvatar(input: $input) { id } }`);

export function Picture(): ReactNode {
  const user = useUser();
  const url = useOwnPicture();
  const chooser = useRef<HTMLInputElement>(null);
  const set = (file: File): Promise<unknown> =>
    withUpload('picture', file, ({ uploadId }) => mutate(SET_AVATAR, { uploadId }), { keeps: true });
  return (
    <Section
      title="Picture"
      about="Teammates see it in their lists of members."
      action={
        <div className="row">
          <Avatar userId={user.id} name={nameOf(user)} url={url} />
          <Button onClick={() => chooser.current?.click()}>Choose a picture</Button>
          {url && <Button onClick={() => mutate(SET_AVATAR, { uploadId: null })}>Remove picture</Button>}
        </div>
      }
    >
      <input
        ref={chooser}
        type="file"
        hidden
        accept="image/png, image/jpeg, image/gif, image/webp, image/avif"
        onChange={({ target }) => {
          const [file] = target.files ?? [];
          if (file) set(file).catch(showError);
          target.value = '';
        }}
      />
      <Transfers place="picture" />
    </Section>
  );
}

head_pred(grandparent, 2).   % learn this
body_pred(parent, 2).        % from this
